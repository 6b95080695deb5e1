import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Slice, checkOptions, extension, type Entry } from '../index';
import { AppEventBus, EventBus, warnOfSlicesOutOfReach } from './events/event-bus';
import { SUBSCRIBERS } from './events/on';
import { Subscribers } from './events/subscribers';
import { Inflector, type Inflections } from './inflector';
import { loggerSource, type Logger, type LogOptions } from './logger/logger';
import { perApp } from './support/per-app';
import { ROOT, settings } from './settings/entries';
import { EnvVariables } from './settings/variables';

/**
 * The options of `standard()`.
 *
 * @example
 * standard({ settings: Settings, log: { level: 'info' } });
 */
export interface StandardOptions {
  /** A class with `@Setting()` fields. Without one there is no `'settings'`. */
  readonly settings?: new () => object;
  /** Options, or a function that gives them for an environment. */
  readonly log?: LogOptions | ((env: string) => LogOptions);
  readonly inflections?: Inflections;
  /** What carries events, such as `durableEvents()` of `slicewire/db`. By default they stay in memory. */
  readonly events?: Entry;
  /** The folder of the .env files and of `log/`. Defaults to the working directory. */
  readonly root?: string | URL;
}

const LOGGER_SOURCE = Symbol('logger.source');

/**
 * Registers `settings`, `logger`, `inflector` and `events` for every slice. Each is built when first asked for.
 *
 * @example
 * @Module({ providers: [standard({ settings: Settings })] })
 * class App {}
 */
export function standard(options: StandardOptions = {}): Entry {
  checkOptions('standard()', options, ['settings', 'log', 'inflections', 'events', 'root']);
  const { log = {}, inflections, events = [], root = '.' } = options;
  const folder = (): string => (String(root).startsWith('file:') ? fileURLToPath(root) : resolve(String(root)));
  return [
    { provide: ROOT, shared: true, useFactory: folder },
    extension({
      entries: (env) => ({ provide: EnvVariables, shared: true, useFactory: () => new EnvVariables(folder(), env) }),
    }),
    // `settings: undefined` usually comes from an import cycle, so it is passed on to be refused.
    'settings' in options ? settings(options.settings!) : [],

    perApp(LOGGER_SOURCE, (env) => loggerSource(env, folder(), log)),
    { provide: 'logger', shared: true, useFactory: (source: () => Logger) => source(), inject: [LOGGER_SOURCE] },

    { provide: 'inflector', shared: true, useFactory: () => new Inflector(inflections) },
    { provide: Inflector, shared: true, useExisting: 'inflector' },

    perApp(SUBSCRIBERS, () => new Subscribers()),
    {
      provide: 'events',
      shared: true,
      useFactory: (slice: Slice, subscribers: Subscribers, logger: Logger) =>
        new AppEventBus(slice, subscribers, logger),
      inject: [Slice, SUBSCRIBERS, 'logger'],
    },
    { provide: EventBus, shared: true, useExisting: 'events' },
    events,
    extension({ beforeStart: warnOfSlicesOutOfReach }),
  ];
}
