import type { Express } from 'express';
import { NEEDS_BOOT } from '../../common/http-tokens';
import { WiringError, type App } from '../../index';
import { invalid } from '../errors/invalid';
import { WEB_OPTIONS, webOptionsFromRoot } from '../options/slice-options';
import { NO_ROUTES } from '../route-definitions/definitions';
import { WEB_RUNTIME, type WebRuntime } from '../routing/web-runtime';
import { Dispatcher } from './dispatcher';
import { ModuleMiddleware } from './module-middleware';
import { createExpress } from './peers';

/**
 * An Express app that serves an app or fork: for supertest, a server of your own, or to mount in another Express app.
 *
 * @example
 * await request(await handler(app.fork({ mailer }))).get('/books/1').expect(200);
 */
export async function handler(app: App): Promise<Express> {
  const [express, dispatcher] = await setUp(app);
  return express.use((req, res, next) => {
    const isMounted = req.baseUrl !== '' || 'parent' in express;
    dispatcher.serve(req, res, undefined, isMounted ? next : undefined);
  });
}

export async function setUp(app: App): Promise<[Express, Dispatcher]> {
  if (typeof app?.fork !== 'function') throw invalid('Serving needs an app: what prepare() or await boot() gives.');
  await app.preload();
  if (!app.has(WEB_RUNTIME)) throw invalid("Serving needs web() in the root module's providers.");
  if (app.has(NEEDS_BOOT)) await bootOnce(app);
  await app.resolve(WEB_OPTIONS);
  const [options] = webOptionsFromRoot(app);
  const { routes = NO_ROUTES, trustProxy } = options!;
  const runtime = app.get<WebRuntime>(WEB_RUNTIME);
  const table = runtime.tableOf(routes, options);
  if (table.problems.length > 0) throw new WiringError(table.problems);
  const moduleMiddleware = await ModuleMiddleware.of(app, table);

  const express = createExpress();
  express.disable('x-powered-by').set('env', app.env);
  try {
    if (trustProxy !== undefined) express.set('trust proxy', trustProxy);
  } catch (error) {
    throw invalid(`The option 'trustProxy' of web() is not valid: ${(error as Error).message}`);
  }
  return [express, new Dispatcher(express, app, runtime, options!, moduleMiddleware)];
}

const boots = new WeakMap<App, Promise<unknown>>();

/** A boot that fails may be tried again. */
function bootOnce(app: App): Promise<unknown> {
  if (!boots.has(app)) {
    const boot = app.boot();
    boots.set(app, boot);
    boot.catch(() => boots.delete(app));
  }
  return boots.get(app)!;
}
