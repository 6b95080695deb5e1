import type { Entry } from '../decorators/entries';
import { checkOptions } from '../errors/options';
import type { Finding } from '../modules/extension-hooks';
import type { Class } from '../tokens/tokens';
import type { Slice } from './slice';

/**
 * `attach`, `check` and `beforeStart` are given the slice whose `providers` list the extension.
 *
 * @example
 * const hooks: Extension = { beforeStart: (slice) => console.log(`Starting ${slice.name}`) };
 */
export interface Extension {
  /** More entries, made once for each app from the name of its environment. */
  entries?(env: string, place: { readonly isRoot: boolean }): Entry;
  /** Runs once, as the app is made, and not for its forks. It should look nothing up yet. */
  attach?(slice: Slice): void;
  /**
   * The time to call `slice.register` for classes that no module lists. It runs before each wiring check, and before a
   * class is first overridden or located, which is then passed as `wanted`.
   */
  register?(slice: Slice, wanted?: Class): void;
  /** Further wiring problems, for `check` and `boot`. It should construct nothing. */
  check?(slice: Slice): readonly Finding[] | Promise<readonly Finding[]>;
  /** Runs in `boot`, after the check and before any provider starts. What it throws ends the boot. */
  beforeStart?(slice: Slice): unknown;
}

const HOOKS = ['entries', 'attach', 'register', 'check', 'beforeStart'];

/**
 * An entry for `providers` that takes part in checking and booting.
 *
 * @example
 * const needsClock = extension({
 *   check: (slice) => (slice.has('clock') ? [] : [{ code: 'NO_CLOCK', message: "Provide 'clock'." }]),
 * });
 */
export function extension(hooks: Extension): Entry {
  // An instance of a class may well have members of its own.
  if (hooks?.constructor?.name === 'Object') checkOptions('extension()', hooks, HOOKS, { unrelated: 'warn' });
  return { extension: hooks };
}
