import type { InjectableOptions } from '../../index';

/** The options that `@Action` and `@Controller` hand on to `@Injectable`. */
export const INJECTABLE_OPTIONS = ['key', 'scope', 'register'];

export function injectableOptionsIn(options: InjectableOptions): InjectableOptions {
  return Object.fromEntries(Object.entries(options).filter(([name]) => INJECTABLE_OPTIONS.includes(name)));
}
