import type { Field } from '../classes/class-metadata';
import { defineMarker, type Marker } from '../decorators/marker';
import type { Class } from '../tokens/tokens';
import type { Slice } from './slice';

/**
 * How the wiring check treats marks that would have no effect.
 *
 * @example
 * const options: MarkerOptions = { unread: (_, slice) => (slice.has('cron') ? undefined : 'Add cron() to the app.') };
 */
export interface MarkerOptions {
  /** Asked for each registered class with such marks. If nothing will read them, it says why and what to do. */
  unread?(Class: Class, slice: Slice, members: readonly Field[]): string | undefined;
  /** Makes it a problem, and not only a warning, when a scanned class has such marks and no `@Injectable`. */
  readonly needsInjectable?: boolean;
}

/**
 * Makes a decorator of your own. `name` is for messages.
 *
 * @example
 * const schedules = createMarker<string>('Cron');
 * const Cron = (pattern: string) => schedules.mark(pattern);
 * schedules.of(Reports); // [{ name: 'nightly', data: '0 3 * * *' }]
 */
export function createMarker<T>(name = 'Marker', options: MarkerOptions = {}): Marker<T> {
  return defineMarker(name, options);
}
