import { inspect, type InspectOptions } from 'node:util';
import { REDACTED } from '../support/secrets';
import type { Field } from './setting';

/** Freezes the settings. A secret can be read as usual, but is not enumerable, and is redacted when printed. */
export function freezeSettings(settings: Record<string, unknown>, fields: readonly Field[]): object {
  const hidden: Record<string, string> = {};
  for (const { name, secret } of fields) {
    const value = settings[name];
    if (Array.isArray(value)) Object.freeze(value);
    if (!secret || value === undefined) continue;
    hidden[name] = REDACTED;
    Object.defineProperty(settings, name, { enumerable: false, get: () => value });
  }
  const shown = (): object => ({ ...settings, ...hidden });
  Object.defineProperties(settings, {
    toJSON: { value: shown },
    [inspect.custom]: {
      value: (_depth: number, options: InspectOptions) => `${settings.constructor.name} ${inspect(shown(), options)}`,
    },
  });
  return Object.freeze(settings);
}
