import type { Problem } from '../errors/errors';
import { warn } from '../errors/warnings';
import type { Graph } from '../graph/graph';
import type { Overridden } from '../modules/binding';
import type { Finding } from '../modules/extension-hooks';
import type { SliceNode } from '../modules/slice-node';
import { checkSlices } from './problems';
import { findUnreadMarkers } from './unread-markers';
import { findWarnings } from './warnings';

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

/** Checks whole slices of one app or fork: the graph, then what its extensions ask, then its markers. */
export class WiringChecker {
  #running = 0;

  constructor(
    private readonly graph: Graph,
    private readonly overrides: Overridden,
    private readonly printedWarnings: Set<string>,
    private readonly publicSliceOf: (node: SliceNode) => object,
  ) {}

  /** Whether extensions are being asked for their findings. By then the graph's own problems have been listed. */
  get isAskingExtensions(): boolean {
    return this.#running > 0;
  }

  async diagnose(slices: readonly SliceNode[]): Promise<Diagnosis> {
    const { graph, overrides } = this;
    await graph.scanner.loadAll(slices);
    for (const slice of slices) for (const hooks of slice.extensions) hooks.register?.(this.publicSliceOf(slice));
    const problems = await graph.scanner.whenLoaded(() => checkSlices(graph, slices, overrides));
    const warnings = findWarnings(graph, slices, overrides);
    const add = (slice: SliceNode, findings: readonly Finding[]): void => {
      for (const { severity, ...finding } of findings) {
        (severity === 'warning' ? warnings : problems).push({ slice: slice.name, ...finding });
      }
    };
    this.#running++;
    try {
      for (const slice of slices) {
        for (const hooks of slice.extensions) add(slice, (await hooks.check?.(this.publicSliceOf(slice))) ?? []);
      }
      for (const slice of slices) add(slice, findUnreadMarkers(graph, slice, this.publicSliceOf(slice)));
    } finally {
      this.#running--;
    }
    return { problems, warnings };
  }

  /** Gives the problems of these slices, and prints each of their warnings once. */
  async findProblems(slices: readonly SliceNode[]): Promise<readonly Problem[]> {
    const { problems, warnings } = await this.diagnose(slices);
    for (const { code, message } of warnings) {
      if (!this.printedWarnings.has(message)) warn(code, message);
      this.printedWarnings.add(message);
    }
    return problems;
  }
}
