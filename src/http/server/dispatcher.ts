import type { Express, Request, RequestHandler, Response } from 'express';
import type { App } from '../../index';
import { actionEndpoint } from '../actions/endpoint';
import { HttpError } from '../http-error';
import { readBody } from '../input/body';
import type { Middleware, WebOptions } from '../options';
import { NO_ROUTES, type Level, type Route } from '../routing/definitions';
import type { Match } from '../routing/matcher';
import { isMalformed, isPlainUrl, originForm } from '../routing/normal-form';
import { basePathOf } from '../routing/routes';
import type { RouteTable } from '../routing/table';
import type { Site } from '../site';
import { chosenMethod, overridableRoute, peekMethod } from './method-override';
import { adopt, callExpress, runMiddleware } from './middleware';
import { allowedVerbs, wayOut } from './misses';
import { refuseWithPage } from './refusal';
import { respell, turnAway } from './respelling';
import { createStation, type Station } from './station';
import { mountPathOf, mounting, redirecting } from './targets';
import { Visit, type Register } from './visit';

/** Hands a request that has no route back to the Express app around this one. */
type Leave = (() => void) | undefined;
type Answer = (visit: Visit, leave: Leave) => void;

/** Takes the requests of one app or fork through middleware to their routes. Each route is set up at its first use. */
export class Dispatcher {
  readonly #table: RouteTable;
  readonly #top: Station;
  readonly #stations = new Map<Level, Station>();
  /** Apart from the others, since a scope's middleware covers controllers by their paths. */
  readonly #controllerStations = new Map<Level, Station>();
  readonly #adopted = new Set<Middleware>();
  readonly #answers = new Map<Route, Answer>();

  constructor(
    private readonly express: Express,
    private readonly app: App,
    private readonly site: Site,
    private readonly options: WebOptions,
  ) {
    const definitions = options.routes ?? NO_ROUTES;
    this.#table = site.tableOf(definitions);
    this.#top = this.#stationOf(definitions.levels[0]);
  }

  /** `register` comes from `listen`, where no other code has seen the request. */
  serve(req: Request, res: Response, register?: Register, next?: () => void): void {
    const visit = new Visit(req, res, this.#top, register);
    try {
      const respelling = isPlainUrl(req.url) ? undefined : respell(req, this.#table);
      const { method } = req;
      const url = respelling?.url ?? req.url;
      const match = this.#table.find(method, url);
      const station = this.#stationFor(req, match, url);
      const before = next && res.getHeaders();
      visit.enter(station);
      const leave = next && wayOut(visit, before!, next);
      const { handlers } = this.#top.beforeRouting;
      if (respelling) {
        if (respelling.url === undefined || !(register || respelling.isEquivalent)) {
          const mayAnswer = match || handlers.length > 0 || station.afterRouting.handlers.length > 0;
          return leave && !mayAnswer ? leave() : turnAway(visit, respelling.url);
        }
        req.originalUrl = register ? url : originForm(req.originalUrl);
        req.url = url;
      }
      if (handlers.length === 0 && !next) return this.#override(visit, match, station, leave);
      const goOn = (): void => {
        if (req.method === method && req.url === url) this.#override(visit, match, station, leave);
        else this.#reroute(visit, station, (...found) => this.#override(visit, ...found, leave));
      };
      this.site.under(mountPathOf(req), () => runMiddleware(handlers, visit, goOn, () => this.#pass(visit, leave)));
    } catch (error) {
      visit.refuse(error);
    }
  }

  #override(visit: Visit, match: Match | undefined, station: Station, leave: Leave): void {
    const { req, res } = visit;
    const routeOf = (method: string): Route | undefined => this.#table.findLoaded(method, req.url)?.route;
    const rival = req.method === 'POST' && overridableRoute(req, routeOf);
    if (!rival) return this.#proceed(visit, match, station, leave);
    const { limits } = (match && match.route.method !== 'ALL' ? station : this.#stationOfRoute(rival)).options;
    const mayReadStream = (method: string): boolean => {
      const route = routeOf(method);
      if (!route) return false;
      const isExpress = route.target.kind === 'handler' || route.target.kind === 'mount';
      return (isExpress && method === 'POST') || this.#stationOfRoute(route).afterRouting.covering(req).length > 0;
    };
    const choose = async (): Promise<void> => {
      req.method =
        (await peekMethod(req, res, limits, mayReadStream)) ?? chosenMethod((await readBody(req, limits)).fields);
      // The normal form depends on the route, and so on the verb.
      const normal = req.method === 'POST' || isPlainUrl(req.url) ? req.url : respell(req, this.#table).url;
      if (normal !== req.url) return turnAway(visit, normal);
      this.#reroute(visit, station, (...found) => this.#proceed(visit, ...found, leave));
    };
    visit.await(choose(), (error) => visit.refuse(error));
  }

  #reroute(visit: Visit, former: Station, then: (match: Match | undefined, station: Station) => void): void {
    const match = this.#table.find(visit.req.method, visit.req.url);
    const station = this.#stationFor(visit.req, match, visit.req.url);
    if (station !== former) visit.enter(station);
    then(match, station);
  }

  #proceed(visit: Visit, match: Match | undefined, station: Station, leave: Leave): void {
    if (match) visit.req.params = visit.pathParams = match.params;
    const stack = station.afterRouting.covering(visit.req);
    if (stack.length === 0) return this.#answer(visit, match, station, leave);
    const answer = (): void => this.#answer(visit, match, station, leave);
    runMiddleware(stack, visit, answer, () => this.#pass(visit, leave));
  }

  #answer(visit: Visit, match: Match | undefined, station: Station, leave: Leave): void {
    if (!match) return this.#miss(visit, leave);
    const { route, params } = match;
    const answer = this.#answers.get(route) ?? this.#setUp(route, station);
    visit.req.params = params;
    // Entered once more, since middleware that calls back may have lost the asynchronous context.
    if (leave) this.site.under(mountPathOf(visit.req), () => answer(visit, leave));
    else answer(visit, leave);
  }

  #miss(visit: Visit, leave: Leave): void {
    const { method, url } = visit.req;
    const allowed = allowedVerbs(this.#table.routesAt(url)).join(', ');
    if (!allowed && leave) return leave();
    if (isMalformed(url))
      return refuseWithPage(visit, new HttpError(400, 'MALFORMED_URL', 'The path is not valid percent-encoded UTF-8.'));
    if (!allowed) return this.#pass(visit, leave);
    visit.res.setHeader('Allow', allowed);
    refuseWithPage(visit, new HttpError(405, 'METHOD_NOT_ALLOWED', `This path takes ${allowed}, not ${method}.`));
  }

  /** For a request that nothing here will answer. */
  #pass(visit: Visit, leave: Leave): void {
    if (leave) return leave();
    const { method, originalUrl } = visit.req;
    refuseWithPage(visit, new HttpError(404, 'NO_ROUTE', `Cannot ${method} ${originalUrl.split('?', 1)[0]}`));
  }

  #setUp(route: Route, { slice, options }: Station): Answer {
    const { target } = route;
    let answer: Answer;
    if (target.kind === 'action' || target.kind === 'controller') {
      const endpoint =
        target.kind === 'action' ? actionEndpoint(slice, target.key, options) : target.endpoint(slice, options);
      const needsScope = endpoint.tokens.some((token) => slice.needsScope(token));
      answer = (visit) => visit.run(endpoint, needsScope);
    } else {
      if (target.kind === 'mount') adopt(this.express, target.handler, route.pattern.path);
      const handler =
        target.kind === 'redirect'
          ? (redirecting(target.to, target.status, basePathOf(this.options.baseUrl)) as RequestHandler)
          : target.kind === 'mount'
            ? mounting(target.handler, route.pattern)
            : target.handler;
      answer = (visit, leave) =>
        callExpress(visit, handler, (error) => (error ? visit.fail(error) : this.#pass(visit, leave)));
    }
    this.#answers.set(route, answer);
    return answer;
  }

  /** A wrong verb belongs to the routes at its path, so that their middleware can answer a CORS preflight. */
  #stationFor({ headers }: Request, match: Match | undefined, url: string): Station {
    if (match) return this.#stationOfRoute(match.route);
    const routes = this.#table.routesAt(url);
    const route = routes.find(({ method }) => method === headers['access-control-request-method']) ?? routes[0];
    return route ? this.#stationOfRoute(route) : this.#stationOf(this.#table.layout.levelAt(url));
  }

  #stationOfRoute({ level, target }: Route): Station {
    return this.#stationOf(level, target.kind === 'controller');
  }

  #stationOf(level: Level, isController = false): Station {
    const stations = isController ? this.#controllerStations : this.#stations;
    let station = stations.get(level);
    if (station) return station;
    const { layout } = this.#table;
    stations.set(level, (station = createStation(level, isController, this.app, this.site, layout)));
    for (const entry of layout.stackOf(level, this.app, isController)) {
      if (this.#adopted.has(entry.handler)) continue;
      this.#adopted.add(entry.handler);
      adopt(this.express, entry.handler as RequestHandler, entry.stripsPrefix ? entry.prefix!.path : '/');
    }
    return station;
  }
}
