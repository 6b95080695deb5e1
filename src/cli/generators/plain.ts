import { join } from 'node:path';
import { SlicewireError, type Slice } from '../../index';
import { usageError } from '../output/failure';
import { warn } from '../output/terminal';
import { TRANSACTION, slicesToImport } from '../wiring/imports';
import { importFromParent } from './edits';
import type { Name } from './name';
import type { GeneratorContext } from './generator-context';

export function component(name: Name, context: GeneratorContext): void {
  const [, kind, rest] = /^(action|provider|view)s\.(.+)/.exec(name.key) ?? [];
  if (kind) throw usageError(`${kind}s/ is not for plain components. Run: slicewire generate ${kind} ${rest}`);
  const values = { name: name.className, key: name.key };
  context.createComponent(`${name.path}.ts`, 'component.ts', values, 'component.test.ts');
}

export function operation(name: Name, context: GeneratorContext): void {
  context.createComponent(`operations/${name.path}.ts`, 'operation.ts', { name: name.className }, 'operation.test.ts');
  for (const slice of slicesToImport(context.slice, TRANSACTION) ?? []) importTransaction(slice, context);
}

/** The new operation works without this key, so it is no error if the module cannot be edited. */
function importTransaction(slice: Slice, context: GeneratorContext): void {
  const module = context.moduleOf(slice);
  const byHand = `{ from: 'parent', keys: ['${TRANSACTION}'] } in the imports of ${module}`;
  try {
    context.edit(context.files.ofSlice(slice.name), importFromParent(module, TRANSACTION), byHand);
  } catch (error) {
    if (!(error instanceof SlicewireError)) throw error;
    warn(`To use this.transaction, put ${byHand}.`);
  }
}

export function provider(name: Name, context: GeneratorContext): void {
  const full = name.assertSingle('provider').endingIn('provider');
  const values = { name: full.className, key: name.without('provider').key };
  context.createComponent(`providers/${full.path}.ts`, 'provider.ts', values, 'provider.test.ts');
}

export function struct(name: Name, context: GeneratorContext): void {
  const { className, path } = name.endingIn('struct');
  context.create(join(context.slice.dir, 'structs', `${path}.ts`), 'struct.ts', { name: className });
}
