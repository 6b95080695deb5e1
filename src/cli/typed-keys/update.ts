import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { App } from '../../index';
import { usageError } from '../output/failure';
import { Exports } from '../project/exported';
import { prepareWhole, type RootModule } from '../project/load';
import type { Project } from '../project/project';
import { fill } from '../output/templating';
import { shortPath } from '../output/terminal';
import { declaredByHand } from './by-hand';
import { TypeNames, UNKNOWN, quoted } from './type-names';

const ENVIRONMENTS = ['development', 'test', 'production'];
const MARK = '// Written by `slicewire types`';

/** The types that each key has, by slice. */
type Types = Map<string, Map<string, Set<string>>>;

type Entry = [key: string, type: string];

export function hasWrittenKeys({ keysFile }: Project): boolean {
  return existsSync(keysFile) && readFileSync(keysFile, 'utf8').includes(MARK);
}

/**
 * Writes the typed keys, unless `dryRun`. It merges the keys of all the usual environments, so each gives the same
 * file.
 */
export async function updateKeys(
  Root: RootModule,
  project: Project,
  { dryRun = false } = {},
): Promise<{ wasStale: boolean; count: number; untyped: string[] }> {
  const before = existsSync(project.keysFile) ? readFileSync(project.keysFile, 'utf8') : undefined;
  if (before !== undefined && !before.includes(MARK))
    throw usageError(
      `${shortPath(project.keysFile)} is your own file. Rename it, or name another with slicewire.keys in package.json.`,
    );

  const types: Types = new Map();
  for (const env of ENVIRONMENTS) {
    await using app = prepareWhole(Root, env);
    await addTypes(app, project, types);
  }
  for (const key of declaredByHand(project, 'Keys')) types.delete(key);
  const { keys, sliceKeys } = entriesOf(types);
  for (const slice of declaredByHand(project, 'SliceKeys')) sliceKeys.delete(slice);

  const text = fill('keys.ts', { keys, sliceKeys: [...sliceKeys].sort(), quoted });
  // Git on Windows may have changed the line endings.
  const wasStale = before?.replaceAll('\r\n', '\n') !== text;
  if (wasStale && !dryRun) {
    mkdirSync(dirname(project.keysFile), { recursive: true });
    writeFileSync(project.keysFile, text);
  }
  return { wasStale, count: keys.length, untyped: keys.filter(([, type]) => type === UNKNOWN).map(([key]) => key) };
}

function union(names: Iterable<string>): string {
  const sorted = [...new Set(names)].sort();
  return sorted.includes(UNKNOWN) ? UNKNOWN : sorted.join(' | ');
}

/** A key is also listed by slice where the slices give it different types. */
function entriesOf(types: Types): { keys: Entry[]; sliceKeys: Map<string, Entry[]> } {
  const keys: Entry[] = [];
  const sliceKeys = new Map<string, Entry[]>();
  for (const key of [...types.keys()].sort()) {
    const bySlice = types.get(key)!;
    const whole = union([...bySlice.values()].flatMap((names) => [...names]));
    keys.push([key, whole]);
    if ([...bySlice.values()].every((names) => union(names) === whole)) continue;
    for (const [slice, names] of bySlice) sliceKeys.set(slice, [...(sliceKeys.get(slice) ?? []), [key, union(names)]]);
  }
  return { keys, sliceKeys };
}

async function addTypes(app: App, project: Project, types: Types): Promise<void> {
  await app.preload();
  // Throws if a file fails to load. Without its key, every use of it would become a compile error.
  for (const slice of app.subtree()) slice.components();
  const graph = app.graph();
  const exports = await Exports.ofLoadedFiles();
  const hasRelations = graph.bindings.some(({ key }) => key?.startsWith('relations.'));
  const entityOf = hasRelations ? (await import('./entities.js')).entityFinder(app, exports) : () => undefined;
  const names = new TypeNames(app, graph, exports, project, entityOf);
  const known = new Map<number, string>();
  for (const slice of graph.slices) {
    for (const [key, id] of Object.entries(slice.keys)) {
      if (!known.has(id)) known.set(id, names.of(graph.bindings[id]!));
      const bySlice = types.get(key) ?? new Map<string, Set<string>>();
      const own = bySlice.get(slice.name) ?? new Set<string>();
      types.set(key, bySlice.set(slice.name, own.add(known.get(id)!)));
    }
  }
}
