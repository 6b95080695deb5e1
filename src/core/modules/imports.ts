import { canonicalToken } from '../classes/class-metadata';
import type { SelectiveImport } from '../decorators/entries';
import { SlicewireError } from '../errors/errors';
import { plain, quote } from '../errors/wording';
import { dereference, isToken } from '../tokens/tokens';
import { isDynamic, isModule, type ModuleTree } from './module-tree';
import { findSlice } from './slice-names';
import type { SliceNode } from './slice-node';
import { TokenList } from './token-list';

/** An import whose source may be a name, which can be looked up only when every module is known. */
interface Wanted {
  readonly slice: SliceNode;
  readonly from: SliceNode | string;
  readonly selective?: SelectiveImport;
}

/** Follows `slices` and `imports` to every module, then connects their imports and exports. */
export function connectModules(tree: ModuleTree): void {
  const wanted: Wanted[] = [];
  // The list grows as modules are met.
  for (const slice of tree.slices) {
    tree.adoptChildren(slice);
    for (const item of slice.declared('imports')) {
      const selective = typeof item === 'object' && item && 'from' in item ? (item as SelectiveImport) : undefined;
      const from =
        typeof selective?.from === 'string'
          ? selective.from
          : tree.sliceOf(selective ? selective.from : item, slice, 'imports');
      if (from !== undefined) wanted.push({ slice, from, selective });
    }
  }
  tree.adoptOrphans();
  for (const item of wanted) addImport(item, tree);
  for (const slice of tree.slices) {
    for (const item of slice.declared('exports')) addExport(slice, dereference(item));
    for (const item of slice.declared('shared')) select(slice, slice.shared, item, 'shared');
  }
}

function addImport({ slice, from, selective }: Wanted, tree: ModuleTree): void {
  const source = typeof from === 'string' ? sourceNamed(from, slice, tree) : from;
  if (!source || (selective && !isWellFormed(slice, selective))) return;
  const keys = selective?.keys && new TokenList();
  for (const item of selective?.keys ?? []) select(slice, keys!, item, 'the keys of an import');
  slice.imports.push({ source, fromParent: from === 'parent', keys, prefix: selective?.as ? `${selective.as}.` : '' });
}

function isWellFormed(slice: SliceNode, { from: _from, keys = [], as = '', ...rest }: SelectiveImport): boolean {
  const [mistake] = [
    ...Object.keys(rest),
    ...(Array.isArray(keys) ? [] : [keys]),
    ...(typeof as === 'string' ? [] : [as]),
  ];
  if (mistake !== undefined) slice.reject('an import', mistake, "Write { from, keys: [ … ], as: 'prefix' }.");
  return mistake === undefined;
}

function sourceNamed(name: string, slice: SliceNode, tree: ModuleTree): SliceNode | undefined {
  if (name === 'parent' && slice.parent) return slice.parent;
  const found = name === 'parent' ? undefined : findSlice(tree.slices, name);
  if (found && !(found instanceof SlicewireError)) return found;
  slice.faults.push({
    code: found?.code ?? 'UNKNOWN_SLICE',
    slice,
    summary: `${slice.title} imports from ${quote(name)}.`,
    fix: found?.message ?? 'It is the root of this app, so it has none. Prepare the module that lists it in slices.',
  });
  return undefined;
}

function addExport(slice: SliceNode, item: unknown): void {
  const passed = slice.imports.filter(({ source }) => source.identity === item || source.module === item);
  if (passed.length > 0) slice.reexports.push(...passed);
  else if (!isModule(item)) select(slice, slice.exports, item, 'exports');
  else {
    const name = plain(isDynamic(item) ? item.module : item);
    const summary = `${slice.title} exports the module ${name}, but does not import it.`;
    slice.faults.push({ code: 'NOT_IMPORTED', slice, summary, fix: `Add to ${slice.title}: imports: [${name}]` });
  }
}

function select(slice: SliceNode, tokenList: TokenList, item: unknown, place: string): void {
  const token = dereference(item);
  if (isToken(token)) tokenList.tokens.add(canonicalToken(token));
  else slice.reject(place, token, 'List tokens there: keys, symbols or classes.');
}
