import { withTimeout } from '../common/timeout';
import { Slice, type Entry } from '../index';
import type { Logger } from '../standard/index';
import type { ActionHandler } from './actions/action-spec';
import type { Response } from './context/response';

/**
 * A provider or singleton with this method takes part in readiness. It is unwell if that throws or returns `false`.
 *
 * @example
 * class Cache implements CheckHealth { checkHealth() { return this.client.ping(); } }
 */
export interface CheckHealth {
  checkHealth(): unknown;
}

type Check = readonly [name: string, run: () => Promise<unknown>];

const TIMEOUT = 2_000;
const timedOut = (): Error => new Error(`It gave no answer in ${TIMEOUT} ms.`);

/**
 * Registers the actions `health.live` and `health.ready`, for a load balancer to ask. List it in the root module.
 *
 * @example
 * r.get('/health', 'health.live');
 * r.get('/ready', 'health.ready');
 */
export function health(): Entry {
  const live: ActionHandler = { handle: (_request, response) => answer(response, true) };
  return [
    { provide: 'actions.health.live', useValue: live },
    { provide: 'actions.health.ready', useFactory: readiness, inject: [Slice] },
  ];
}

function readiness({ app }: Slice): ActionHandler {
  let checks: Check[] | undefined;
  let running: Promise<[string, boolean][]> | undefined;
  const isWell = async ([name, run]: Check): Promise<[string, boolean]> => {
    try {
      return [name, (await withTimeout(run(), TIMEOUT, timedOut)) !== false];
    } catch (err) {
      // The reason goes only to the log, since anyone can request this route.
      if (app.has('logger')) app.get<Logger>('logger').warn({ err, check: name }, 'A health check failed');
      return [name, false];
    }
  };
  return {
    async handle(_request, response) {
      checks ??= app.subtree().flatMap(checksOf);
      // Requests that come together share one round, so that they cannot use up a pool.
      const results = await (running ??= Promise.all(checks.map(isWell)).finally(() => (running = undefined)));
      const failing = results.filter(([, well]) => !well).map(([name]) => name);
      answer(response, failing.length === 0, { failing });
    },
  };
}

function checksOf(slice: Slice): Check[] {
  return slice
    .components()
    .filter(({ Class, scope }) => scope === 'singleton' && 'checkHealth' in Class.prototype)
    .map(({ token, key, Class }): Check => {
      const run = async (): Promise<unknown> => ((await slice.resolve(token)) as Partial<CheckHealth>).checkHealth?.();
      return [`${slice.name}:${key ?? Class.name}`, run];
    });
}

function answer(response: Response, isWell: boolean, details = {}): void {
  response.status = isWell ? 200 : 503;
  response.cacheControl({ noStore: true });
  response.body = isWell ? { status: 'ok' } : { status: 'unavailable', ...details };
}
