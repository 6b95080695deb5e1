import { join } from 'node:path';
import { SlicewireError, type Slice } from '../../index';
import { mistake } from '../failure';
import { warn } from '../terminal';
import { TRANSACTION, slicesToImport } from '../wiring/imports';
import { importFromParent } from './edits';
import type { Name } from './name';
import type { Workshop } from './workshop';

export function component(name: Name, shop: Workshop): void {
  const [, kind, rest] = /^(action|provider|view)s\.(.+)/.exec(name.key) ?? [];
  if (kind) throw mistake(`${kind}s/ is not for plain components. Run: slicewire generate ${kind} ${rest}`);
  const values = { name: name.className, key: name.key };
  shop.createComponent(`${name.path}.ts`, 'component.ts', values, 'component.test.ts');
}

export function operation(name: Name, shop: Workshop): void {
  shop.createComponent(`operations/${name.path}.ts`, 'operation.ts', { name: name.className }, 'operation.test.ts');
  for (const slice of slicesToImport(shop.slice, TRANSACTION) ?? []) importTransaction(slice, shop);
}

/** The new operation works without the key, so a module that cannot be edited stops nothing. */
function importTransaction(slice: Slice, shop: Workshop): void {
  const module = shop.moduleOf(slice);
  const byHand = `{ from: 'parent', keys: ['${TRANSACTION}'] } in the imports of ${module}`;
  try {
    shop.edit(shop.files.ofSlice(slice.name), importFromParent(module, TRANSACTION), byHand);
  } catch (error) {
    if (!(error instanceof SlicewireError)) throw error;
    warn(`To use this.transaction, put ${byHand}.`);
  }
}

export function provider(name: Name, shop: Workshop): void {
  const full = name.assertSingle('provider').endingIn('provider');
  const values = { name: full.className, key: name.without('provider').key };
  shop.createComponent(`providers/${full.path}.ts`, 'provider.ts', values, 'provider.test.ts');
}

export function struct(name: Name, shop: Workshop): void {
  const { className, path } = name.endingIn('struct');
  shop.create(join(shop.slice.dir, 'structs', `${path}.ts`), 'struct.ts', { name: className });
}
