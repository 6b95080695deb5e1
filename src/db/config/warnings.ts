import type { Logger } from '../../standard/index';
import type { DatabaseConfig } from './config';

/** Gives each warning once for an app, though a task opens a database several times. */
const given = new WeakMap<object, Set<string>>();

export function warnerFor({ slice, gateway }: DatabaseConfig, logger?: Logger): (message: string) => void {
  const messages = given.get(slice) ?? new Set();
  given.set(slice, messages);
  return (message) => {
    if (messages.has(gateway + message)) return;
    messages.add(gateway + message);
    if (logger?.isLevelEnabled?.('warn')) logger.warn({ gateway, code: 'DATABASE_SETTINGS' }, message);
    else process.emitWarning(message, { code: 'DATABASE_SETTINGS', detail: `Gateway: ${gateway}` });
  };
}
