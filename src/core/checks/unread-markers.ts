import { isClass } from '../../common/is-class';
import { LIFECYCLE_HOOKS } from '../../common/lifecycle-hooks';
import { canonicalToken, lineageOf, metadataOf, type ClassMetadata } from '../classes/class-metadata';
import { markerUsesIn, mayHaveMarkers, type MarkerUse } from '../decorators/marker';
import { THIS_COPY, describeCopies, type Copy } from '../errors/copies';
import type { Problem } from '../errors/errors';
import { lines, list, plain, quote } from '../errors/wording';
import type { Graph } from '../graph/graph';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Class } from '../tokens/tokens';

export type MarkerFinding = Problem & { readonly severity: 'error' | 'warning' };

/** The marks in one slice that nothing will read. It runs after the extensions' checks, which read those that count. */
export function findUnreadMarkers(graph: Graph, slice: SliceNode, publicSlice: object): MarkerFinding[] {
  if (!mayHaveMarkers()) return inModuleClass(slice);
  const classes = new Set(slice.bindings.map(classOf).filter((Class) => Class !== undefined));
  return [
    ...[...classes].flatMap((Class) => inRegisteredClass(Class, slice, publicSlice)),
    ...inUnregisteredClasses(graph, slice),
    ...inModuleClass(slice),
  ];
}

function classOf({ recipe, token }: Binding): Class | undefined {
  if (recipe.kind === 'class') return recipe.Class;
  if (recipe.kind === 'provider') return token as Class;
  if (recipe.kind === 'factory') return isClass(token) ? token : undefined;
  const isObject = recipe.kind === 'value' && typeof recipe.value === 'object' && recipe.value !== null;
  const Class: unknown = isObject ? Object.getPrototypeOf(recipe.value)?.constructor : undefined;
  return isClass(Class) ? Class : undefined;
}

function inRegisteredClass(Class: Class, slice: SliceNode, publicSlice: object): MarkerFinding[] {
  const lineage = lineageOf(Class);
  const uses: MarkerUse[] = [];
  for (const level of lineage) uses.push(...markerUsesIn(level));
  const copy = lineage[0]?.options ? lineage[0].copy : THIS_COPY;
  if (uses.length === 0 && copy === THIS_COPY) return [];
  const at = { slice: slice.name, source: Class };

  const lost = uses.find((use) => !use.isRead && use.copy !== THIS_COPY && THIS_COPY.markerNames.has(use.name));
  if (lost) {
    const summary = `@${lost.name} on ${plain(Class)} comes from another copy of Slicewire than this app, so it has no effect.`;
    return [{ ...at, code: 'TWO_COPIES', severity: 'error', message: lines(summary, describeCopies(lost.copy)) }];
  }
  if (copy !== THIS_COPY && loadSameEntryPoint(copy)) {
    const summary = `${plain(Class)} comes from another copy of Slicewire than this app. Only the core's decorators work across copies.`;
    return [{ ...at, code: 'TWO_COPIES', severity: 'warning', message: lines(summary, describeCopies(copy)) }];
  }
  return [...new Set(uses.map(({ rules }) => rules))].flatMap((rules): MarkerFinding[] => {
    const members = new Set(uses.flatMap((use) => (use.rules === rules ? [...use.members.keys()] : [])));
    const message = rules.unread?.(Class, publicSlice, [...members]);
    return message ? [{ ...at, code: 'UNREAD_MARKER', severity: 'warning', message }] : [];
  });
}

function loadSameEntryPoint(other: Copy): boolean {
  return [...other.markerNames].some((name) => THIS_COPY.markerNames.has(name));
}

function inUnregisteredClasses(graph: Graph, slice: SliceNode): MarkerFinding[] {
  let inUse: Set<ClassMetadata> | undefined;
  return (graph.scanner.folderOf(slice)?.passedOver ?? []).flatMap(({ Class, path, reason }): MarkerFinding[] => {
    const metadata = metadataOf(Class);
    const unread = [...(metadata ? markerUsesIn(metadata) : [])].filter(({ isRead }) => !isRead);
    if (unread.length === 0) return [];
    inUse ??= new Set(graph.bindings.flatMap((binding) => lineageOf(classOf(binding) ?? Object)));
    if (inUse.has(metadata!)) return [];
    // It may be the base of a class in a slice that this process has not loaded.
    const isCertain = graph.leftOut.length === 0 && unread.some(({ rules }) => rules.needsInjectable);
    const summary = `${plain(Class)} in the file ${quote(path)} has ${describe(unread)}, but is not registered, so nothing reads that.`;
    const message = lines(
      summary,
      reason,
      'If that is meant, as for a base class, write @Injectable({ register: false }).',
    );
    const severity = isCertain ? 'error' : 'warning';
    return [{ code: 'UNREAD_MARKER', slice: slice.name, source: Class, file: path, severity, message }];
  });
}

function inModuleClass({ declaredBy: module, name, own }: SliceNode): MarkerFinding[] {
  // An adapter or an extension has it constructed.
  if (own.has(canonicalToken(module))) return [];
  const unread = lineageOf(module).flatMap((level) => [...markerUsesIn(level)].filter(({ isRead }) => !isRead));
  const hooks = LIFECYCLE_HOOKS.filter((hook) => hook in module.prototype);
  if (unread.length + hooks.length === 0) return [];
  const found = list([...(unread.length > 0 ? [describe(unread)] : []), ...hooks]);
  const message = lines(
    `The module ${plain(module)} has ${found}, but a module is never constructed, so that has no effect.`,
    'Move it to a class in its providers.',
  );
  return [{ code: 'IGNORED', slice: name, source: module, severity: 'warning', message }];
}

function describe(uses: readonly MarkerUse[]): string {
  return list(uses.map(({ name, members }) => `@${name} on ${list([...members.keys()].map(plain))}`));
}
