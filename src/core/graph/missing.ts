import { isClass } from '../../common/is-class';
import { canonicalToken } from '../classes/class-metadata';
import { baseOf, keyOf, ownOptionsOf } from '../classes/component-options';
import { moduleOptionsOf, unusedModules } from '../decorators/module';
import { describeCopies } from '../errors/copies';
import { didYouMean } from '../errors/suggestions';
import { lines, plain, quote } from '../errors/wording';
import type { Fault } from '../modules/fault';
import type { Import, SliceNode } from '../modules/slice-node';
import { findSkippedFile } from '../scanning/skipped';
import type { Class, Token } from '../tokens/tokens';
import type { Graph } from './graph';
import { withPrefix, withoutPrefix } from './visibility';

type Explanation = Pick<Fault, 'code' | 'summary' | 'fix'>;

const STANDARD_KEYS: readonly Token[] = ['settings', 'logger', 'inflector', 'events'];

/** Works out why a slice does not see a token, and the one fix that applies. */
export function diagnoseMissing(graph: Graph, slice: SliceNode, token: Token): Fault {
  const explanation =
    keptToOtherEnvironments(graph, slice, token) ??
    inAFileWithoutAKey(graph, slice, token) ??
    stoppedByAnImport(graph, slice, token) ??
    providedAbove(graph, slice, token) ??
    providedElsewhere(graph, slice, token) ??
    providedNowhere(graph, slice, token);
  return { ...explanation, slice, token };
}

/** Whether the token exists in another environment, in this slice or one that it could come from. */
export function isForOtherEnvironments(graph: Graph, token: Token): boolean {
  return graph.slices.some(({ inOtherEnvironments }) => inOtherEnvironments.has(token));
}

function notVisible(slice: SliceNode, token: Token): string {
  return `${quote(token)} is not visible in slice ${quote(slice.name)}.`;
}

function keptToOtherEnvironments(graph: Graph, slice: SliceNode, token: Token): Explanation | undefined {
  if (!slice.inOtherEnvironments.has(token)) return undefined;
  return {
    code: 'MISSING',
    summary: `Slice ${quote(slice.name)} has no ${quote(token)} in the environment ${quote(graph.env)}.`,
    fix: `Its entries are kept to other environments. Add one to ${slice.title} with when: ${quote(graph.env)}`,
  };
}

function inAFileWithoutAKey(graph: Graph, slice: SliceNode, token: Token): Explanation | undefined {
  const fix = typeof token === 'string' ? graph.scanner.folderOf(slice)?.whyNoKey(token) : undefined;
  return fix ? { code: 'MISSING', summary: `Slice ${quote(slice.name)} has no ${quote(token)}.`, fix } : undefined;
}

function stoppedByAnImport(graph: Graph, slice: SliceNode, token: Token): Explanation | undefined {
  const summary = notVisible(slice, token);
  for (const item of slice.imports) {
    const { source, keys, prefix } = item;
    const prefixed = withPrefix(token, prefix);
    if (prefixed !== token && graph.find(slice, prefixed)) {
      const fix = `${slice.title} imports it under a prefix. Ask for ${quote(prefixed)}.`;
      return { code: 'MISSING', summary: `Slice ${quote(slice.name)} has no ${quote(token)}.`, fix };
    }
    const inner = withoutPrefix(token, prefix);
    if (inner === undefined) continue;
    const addToKeys = `${quote(inner)} to the keys that ${slice.title} imports from ${sourceOf(item)}.`;
    if (graph.visibility.offered(item, inner)) {
      return { code: 'NOT_IMPORTED', summary, fix: `Slice ${quote(source.name)} offers it. Add ${addToKeys}` };
    }
    const isListed = keys?.tokens.has(inner);
    if (!item.fromParent && (isListed ? graph.find(source, inner) : graph.scanner.ownBinding(source, inner))) {
      const fix = notExported(source, inner) + (keys && !isListed ? `\nThen add ${addToKeys}` : '');
      return { code: 'NOT_EXPORTED', summary, fix };
    }
    if (isListed) return missingAtSource(graph, slice, item, inner);
  }
  return undefined;
}

function missingAtSource(graph: Graph, slice: SliceNode, item: Import, token: Token): Explanation {
  const { source } = item;
  // Only upwards: slices that import a token from each other would be asked in turn for ever.
  const there = item.fromParent
    ? diagnoseMissing(graph, source, token)
    : (keptToOtherEnvironments(graph, source, token) ??
      inAFileWithoutAKey(graph, source, token) ??
      providedNowhere(graph, source, token));
  return { ...there, summary: `${slice.title} imports ${quote(token)} from ${sourceOf(item)}. ${there.summary}` };
}

function providedAbove(graph: Graph, slice: SliceNode, token: Token): Explanation | undefined {
  const above = slice.ancestors().find((ancestor) => graph.find(ancestor, token));
  // Another framework's module cannot import from its parent.
  if (!above || slice.adapted) return undefined;
  const verb = graph.scanner.ownBinding(above, token) ? 'provides' : 'imports';
  const fix =
    above === slice.parent
      ? `The parent slice ${quote(above.name)} ${verb} it. Add to ${slice.title}: imports: [{ from: 'parent', keys: [${quote(token)}] }]`
      : `Slice ${quote(above.name)}, further up, ${verb} it. Add to ${above.title}: shared: [${quote(token)}]`;
  return { code: 'NOT_IMPORTED', summary: notVisible(slice, token), fix };
}

function providedElsewhere(graph: Graph, slice: SliceNode, token: Token): Explanation | undefined {
  const owners = graph.slices.filter((other) => graph.scanner.ownBinding(other, token));
  const exporter = owners.find((source) => graph.visibility.offered({ source, fromParent: false }, token));
  const owner = exporter ?? owners[0];
  if (!owner) return undefined;
  const summary = notVisible(slice, token);
  const from = owner.identity === owner.module ? owner.title : quote(owner.name);
  const item = slice.adapted ? owner.title : `{ from: ${from}, keys: [${quote(token)}] }`;
  const addImport = `to ${slice.title}: imports: [${item}]`;
  if (!exporter) return { code: 'NOT_EXPORTED', summary, fix: `${notExported(owner, token)}\nThen add ${addImport}` };
  const isImported = graph.slices.some(({ imports }) => imports.some(({ source }) => source === owner));
  const exports = `Slice ${quote(owner.name)} exports it${isImported ? '' : ', but no module imports that slice'}.`;
  return { code: 'NOT_IMPORTED', summary, fix: `${exports} Add ${addImport}` };
}

function providedNowhere(graph: Graph, slice: SliceNode, token: Token): Explanation {
  const summary = `Slice ${quote(slice.name)} has no ${quote(token)}.`;
  const missing = (fix: string): Explanation => ({ code: 'MISSING', summary, fix });
  const registered = slice.bindings.find(
    ({ recipe }) => recipe.kind === 'class' && canonicalToken(recipe.Class) === token,
  );
  if (registered)
    return missing(
      `That class is registered as ${quote(registered.token)}. Ask for it with @Inject(${quote(registered.token)}).`,
    );
  const unloaded = graph.leftOut.find(({ module }) => declaresExport(module, token));
  if (unloaded)
    return missing(
      `Slice ${quote(unloaded.name)} exports it, and is not loaded because no loaded slice imports it. Add to ${slice.title}: imports: [${unloaded.title}]`,
    );
  const stranger = unusedModules().find((module) => declaresExport(module, token));
  if (stranger)
    return missing(
      `${plain(stranger)} exports it, but nothing imports that module. Add to ${slice.title}: imports: [${plain(stranger)}]`,
    );
  const other = graph.slices.find(({ inOtherEnvironments }) => inOtherEnvironments.has(token));
  if (other) return keptToOtherEnvironments(graph, other, token)!;
  if (STANDARD_KEYS.includes(token))
    return missing(
      `Add to ${graph.root.title}: providers: [standard(…)] from 'slicewire/standard', or an entry of your own.`,
    );
  const folder = graph.scanner.folderOf(slice);
  const skipped = folder?.dir === undefined ? undefined : findSkippedFile(folder.dir, token);
  if (skipped) {
    const Class = isClass(token) ? plain(token) : 'its class';
    return missing(
      `${skipped} is not scanned, like all of ${skipped.split('/')[0]}/. Move the file, or list ${Class} in the providers of ${slice.title}.`,
    );
  }
  if (folder?.isEmpty)
    return missing(
      `The scan of ${slice.title} found no files. In a bundle there is no folder, so give scan: { files }.`,
    );
  const suggestion = typeof token === 'string' ? didYouMean(token, graph.keys(slice)) : '';
  if (suggestion) return { code: 'MISSING', summary: summary + suggestion };
  if (typeof token !== 'string' && graph.tokens(slice).some((visible) => quote(visible) === quote(token))) {
    const fix =
      'It has a different token of the same name. Import both from one file, and check that no package is installed twice.';
    return missing(lines(fix, describeCopies()));
  }
  const heir = slice.bindings.find(({ recipe }) => recipe.kind === 'class' && inheritsKey(recipe.Class, token));
  if (heir)
    return missing(
      `${quote(heir.token)} extends the class with that key, but a key is not inherited. Add to it: @Injectable({ key: ${quote(token)} })`,
    );
  if (folder && typeof token === 'string') {
    const path = token.replaceAll('.', '/').replace(/(?<=[a-z\d])[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    return missing(
      `Export an @Injectable() class from ${plain(path)}.ts in its scanned folder, or add an entry to ${slice.title}.`,
    );
  }
  return missing(
    `Add to ${slice.title}: providers: [${isClass(token) ? plain(token) : `{ provide: ${quote(token)}, useClass: … }`}]`,
  );
}

function inheritsKey(Class: Class, key: Token): boolean {
  const Base = baseOf(Class);
  return Base !== undefined && !ownOptionsOf(Class) && (keyOf(Base) === key || inheritsKey(Base, key));
}

function declaresExport(module: Class, token: Token): boolean {
  const { exports } = moduleOptionsOf(module) ?? {};
  const key = isClass(token) ? keyOf(token) : token;
  return (
    Array.isArray(exports) &&
    exports.some((item) => item === token || (key !== undefined && (isClass(item) ? keyOf(item) : item) === key))
  );
}

function notExported(owner: SliceNode, token: Token): string {
  return `Slice ${quote(owner.name)} has it, but does not export it. Add to ${owner.title}: exports: [${quote(token)}]`;
}

function sourceOf({ fromParent, source }: Import): string {
  return fromParent ? 'its parent' : source.title;
}
