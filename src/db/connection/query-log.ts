import type { Logger as TypeOrmLogger } from 'typeorm';
import type { Logger } from '../../standard/index';
import type { Dialect } from '../drivers/url';

// TypeORM writes numbers into the text of a query, and raw SQL may hold any value. Group 1 is a name, and is kept.
const NUMBER = String.raw`\b\d[\w.]*`;
const STANDARD = new RegExp(
  String.raw`("[^"]*"|\$\d+)|\bE'(?:[^'\\]|\\.|'')*'|'(?:[^']|'')*'|\$(\w*)\$.*?\$\2\$|${NUMBER}`,
  'gis',
);
const MYSQL = new RegExp(String.raw`(\x60[^\x60]*\x60)|'(?:[^'\\]|\\.|'')*'|"(?:[^"\\]|\\.|"")*"|${NUMBER}`, 'gs');

/** Sends TypeORM's messages to the app's logger, without the values in queries. */
export function queryLog(logger: Logger | undefined, gateway: string, dialect: Dialect): TypeOrmLogger {
  const write = (level: 'debug' | 'warn', message: string, query: string, more?: object): void => {
    if (!logger?.isLevelEnabled?.(level)) return;
    const sql = query.replace(dialect === 'mysql' ? MYSQL : STANDARD, (_value, name?: string) => name ?? '?');
    logger[level]({ gateway, sql, ...more }, message);
  };
  return {
    logQuery: (query) => write('debug', 'Query', query),
    // The driver's message may quote a value, and the caller gets the error anyway.
    logQueryError: (_error, query) => write('debug', 'Query failed', query),
    logQuerySlow: (ms, query) => write('warn', 'Slow query', query, { ms }),
    logSchemaBuild: (message) => logger?.debug({ gateway }, message),
    logMigration: (message) => logger?.debug({ gateway }, message),
    log: (level, message) => logger?.[level === 'warn' ? 'warn' : 'debug']({ gateway }, String(message)),
  };
}
