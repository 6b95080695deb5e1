import type { Problem } from '../errors/errors';
import type { Class } from '../tokens/tokens';

/**
 * A problem as an extension reports it. Its slice defaults to the one that lists the extension. A warning is shown,
 * and stops nothing.
 *
 * @example
 * const finding: Finding = { code: 'NO_CLOCK', message: "Provide 'clock'." };
 */
export type Finding = Omit<Problem, 'slice'> & { readonly slice?: string; readonly severity?: 'error' | 'warning' };

/** An `Extension` as the layers below the public `Slice` see it. */
export interface ExtensionHooks {
  entries?(env: string, place: { readonly isRoot: boolean }): unknown;
  attach?(slice: object): void;
  register?(slice: object, overridden?: Class): void;
  check?(slice: object): readonly Finding[] | Promise<readonly Finding[]>;
  beforeStart?(slice: object): unknown;
}
