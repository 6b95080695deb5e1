import { extension, type Entry } from '../../index';

/**
 * An entry whose value is made from the environment's name, once for an app and all its forks. Injecting `Slice` would
 * give that name too, but then no fork could share a provider that uses the settings or the logger.
 */
export function perApp(token: symbol, create: (env: string) => unknown): Entry {
  return extension({ entries: (env) => ({ provide: token, useValue: create(env) }) });
}
