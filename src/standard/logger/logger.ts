import { resolve } from 'node:path';
import type Pino from 'pino';
import { checkOptions } from '../../index';
import { checkChoice } from '../support/check-choice';
import { prettified, toFile, toStdout, type LogDestination } from './destination';
import { createRedactor } from './redaction';

/**
 * A pino logger.
 *
 * @example
 * constructor(@Inject('logger') private logger: Logger) {}
 */
export type Logger = Pino.Logger;

/**
 * The `log` option of `standard()`.
 *
 * @example
 * standard({ log: { level: 'warn', redact: ['iban'] } });
 */
export interface LogOptions {
  /** Defaults to `debug` in development and test, else `info`. `SLICEWIRE_LOG_LEVEL` beats it. */
  readonly level?: 'trace' | 'debug' | 'info' | 'warn' | 'error' | 'fatal' | 'silent';
  /** Defaults to `pretty` in development, else `json`. */
  readonly format?: 'json' | 'pretty';
  /** A file's path or a stream. Defaults to `log/test.log` in test, else standard output. */
  readonly destination?: string | LogDestination;
  /** More field names to redact, at any depth. */
  readonly redact?: readonly string[];
}

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

/**
 * Sets pino up once. The function that it returns gives a new child logger, so a test's spy or level stays in its fork.
 */
export function loggerSource(env: string, root: string, log: LogOptions | ((env: string) => LogOptions)): () => Logger {
  let parent: Logger | undefined;
  return () => (parent ??= createLogger(env, root, typeof log === 'function' ? log(env) : log)).child({});
}

function createLogger(env: string, root: string, options: LogOptions): Logger {
  const forcedLevel = process.env.SLICEWIRE_LOG_LEVEL?.trim().toLowerCase() || undefined;
  checkOptions('log', options, ['level', 'format', 'destination', 'redact']);
  checkChoice('SLICEWIRE_LOG_LEVEL', forcedLevel, LEVELS);
  checkChoice('log.level', options.level, LEVELS);
  checkChoice('log.format', options.format, ['json', 'pretty']);
  const {
    level = env === 'development' || env === 'test' ? 'debug' : 'info',
    format = env === 'development' ? 'pretty' : 'json',
    destination = env === 'test' ? 'log/test.log' : undefined,
    redact = [],
  } = options;

  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const pino: typeof Pino = require('pino');
  const { err, req, res } = pino.stdSerializers;
  const target = typeof destination === 'string' ? toFile(resolve(root, destination)) : (destination ?? toStdout(pino));
  return pino(
    {
      level: forcedLevel ?? level,
      hooks: { streamWrite: createRedactor([redact].flat()) },
      serializers: {
        err,
        error: err,
        // A whole request or response also holds its headers as raw text, which cannot be redacted by field name.
        req: (value) => (value?.rawHeaders ? req(value) : value),
        res: (value) => (value?.getHeaders ? res(value) : value),
      },
    },
    format === 'pretty' ? prettified(target) : target,
  );
}
