import type { Problem } from '../errors/errors';
import { checkSlices } from '../graph/check';
import type { SliceNode } from '../graph/slice-node';
import { findWarnings } from '../graph/warnings';
import type { Container } from './container';
import { extensionsOf, type Finding } from './extension';
import { findUnreadMarkers } from './unread-markers';

/**
 * All that a wiring check found. A problem stops `boot`, and a warning does not.
 *
 * @example
 * const { problems, warnings } = await app.diagnose();
 */
export interface Diagnosis {
  readonly problems: readonly Problem[];
  readonly warnings: readonly Problem[];
}

/** Checks these slices: the graph first, then the extensions. */
export async function diagnose(container: Container, slices: readonly SliceNode[]): Promise<Diagnosis> {
  const { graph, overrides } = container;
  await graph.scanner.loadAll(slices);
  const problems = await graph.scanner.whenLoaded(() => checkSlices(graph, slices, overrides));
  const warnings = findWarnings(graph, slices, overrides);
  const add = (slice: { name: string }, findings: readonly Finding[]): void => {
    for (const { severity, ...finding } of findings) {
      (severity === 'warning' ? warnings : problems).push({ slice: slice.name, ...finding });
    }
  };
  container.checks++;
  try {
    for (const [hooks, slice] of extensionsOf(container, slices)) add(slice, (await hooks.check?.(slice)) ?? []);
    for (const slice of slices) add(slice, findUnreadMarkers(graph, slice, container.frontOf(slice)));
  } finally {
    container.checks--;
  }
  return { problems, warnings };
}

/** Gives the problems of these slices, and prints their warnings. */
export async function findProblems(container: Container, slices: readonly SliceNode[]): Promise<readonly Problem[]> {
  const { problems, warnings } = await diagnose(container, slices);
  for (const warning of warnings) container.family.warnOnce(warning);
  return problems;
}
