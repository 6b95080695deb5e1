import type { Express, Request, Response } from 'express';
import type { App } from '../../index';
import { actionEndpoint } from '../actions/endpoint';
import type { ActiveRequests } from '../context/active-requests';
import { RequestContext } from '../context/request-context';
import { controllerEndpoint } from '../controllers/endpoint';
import { HttpError } from '../errors/http-error';
import { NotFoundException } from '../errors/status-exceptions';
import { isForm, readBody } from '../input/body';
import type { WebOptions } from '../options/web-options';
import { answerExpressError, answerNoRoute, answerServerError, runEndpoint } from '../pipeline/answer-request';
import { needsScope } from '../pipeline/enhancer';
import { NO_ROUTES, type Route } from '../route-definitions/definitions';
import type { Match } from '../routing/matcher';
import { isMalformed, isPlainUrl, originForm } from '../routing/normal-form';
import { basePathOf } from '../routing/routes';
import type { RouteTable } from '../routing/table';
import type { WebRuntime } from '../routing/web-runtime';
import { chosenMethod, overridableRoute, peekMethod } from './method-override';
import { announceMount, callExpress, handleExpressError, runMiddleware } from './middleware';
import type { ModuleMiddleware } from './module-middleware';
import { normalizeUrl, redirectToNormalUrl } from './normalize-url';
import { passToParentApp } from './parent-app';
import { ServedGroups, type ServedGroup } from './served-group';
import { expressHandlerOf, mountPathOf } from './targets';

/** Hands a request that has no route back to the Express app around this one. */
type PassToParent = (() => void) | undefined;
type Answer = (context: RequestContext, toParent: PassToParent) => void;

/**
 * Takes each request of one app or fork to its route: it normalizes the URL, runs the root's middleware, applies
 * `_method`, runs the route's middleware and calls the route's target. Each route is set up at its first use.
 */
export class Dispatcher {
  readonly #table: RouteTable;
  readonly #root: ServedGroup;
  readonly #groups: ServedGroups;
  readonly #answers = new Map<Route, Answer>();

  constructor(
    private readonly express: Express,
    app: App,
    private readonly runtime: WebRuntime,
    private readonly options: WebOptions,
    private readonly moduleMiddleware: ModuleMiddleware | undefined,
  ) {
    const definitions = options.routes ?? NO_ROUTES;
    this.#table = runtime.tableOf(definitions, options);
    this.#groups = new ServedGroups(express, app, runtime, this.#table);
    this.#root = this.#groups.get(definitions.groups[0]);
  }

  /** Only `listen` gives `activeRequests`, and then no other code has seen the request. A parent app gives `next`. */
  serve(req: Request, res: Response, activeRequests?: ActiveRequests, next?: () => void): void {
    const context = new RequestContext(req, res, this.#root, activeRequests);
    try {
      const normalized = isPlainUrl(req.url) ? undefined : normalizeUrl(req, this.#table);
      const { method } = req;
      const url = normalized?.url ?? req.url;
      const match = this.#table.find(method, url);
      const group = this.#groups.forRequest(req, match, url);
      const before = next && res.getHeaders();
      context.configure(group);
      const toParent = next && passToParentApp(context, before!, next);
      const { handlers } = this.#root.beforeRouting;
      if (normalized) {
        if (normalized.url === undefined || !(activeRequests || normalized.isEquivalent)) {
          const mayAnswer = match || handlers.length > 0 || group.afterRouting.handlers.length > 0;
          return toParent && !mayAnswer ? toParent() : redirectToNormalUrl(context, normalized.url);
        }
        req.originalUrl = activeRequests ? url : originForm(req.originalUrl);
        req.url = url;
      }
      if (handlers.length === 0 && !next) return this.#applyMethodOverride(context, match, group, toParent);
      const afterRootMiddleware = (): void => {
        if (req.method === method && req.url === url) this.#applyMethodOverride(context, match, group, toParent);
        else this.#reroute(context, group, (...found) => this.#applyMethodOverride(context, ...found, toParent));
      };
      this.runtime.runWithMountPath(mountPathOf(req), () =>
        runMiddleware(handlers, context, afterRootMiddleware, () => this.#notFound(context, toParent)),
      );
    } catch (error) {
      answerServerError(context, error);
    }
  }

  /** Lets a form's `_method` field choose the verb, and with it the route. */
  #applyMethodOverride(
    context: RequestContext,
    match: Match | undefined,
    group: ServedGroup,
    toParent: PassToParent,
  ): void {
    const { req, res } = context;
    if (req.method !== 'POST' || !isForm(req)) return this.#runRouteMiddleware(context, match, group, toParent);
    const routeOf = (method: string): Route | undefined => this.#table.findLoaded(method, req.url)?.route;
    const overridable = overridableRoute(routeOf);
    if (!overridable) return this.#runRouteMiddleware(context, match, group, toParent);
    const { limits } = (match && match.route.method !== 'ALL' ? group : this.#groups.forRoute(overridable)).options;
    const mayReadStream = (method: string): boolean => {
      const route = routeOf(method);
      if (!route) return false;
      const isExpress = route.target.kind === 'handler' || route.target.kind === 'mount';
      if (route.middleware || this.moduleMiddleware) return true;
      return (isExpress && method === 'POST') || this.#groups.forRoute(route).afterRouting.covering(req).length > 0;
    };
    const choose = async (): Promise<void> => {
      req.method =
        (await peekMethod(req, res, limits, mayReadStream)) ?? chosenMethod((await readBody(req, limits)).fields);
      // The normal form depends on the route, and so on the verb.
      const normal = req.method === 'POST' || isPlainUrl(req.url) ? req.url : normalizeUrl(req, this.#table).url;
      if (normal !== req.url) return redirectToNormalUrl(context, normal);
      this.#reroute(context, group, (...found) => this.#runRouteMiddleware(context, ...found, toParent));
    };
    context.holdUntilSettled(choose(), (error) => answerExpressError(context, error));
  }

  /** Finds the route again, after the verb or the URL has changed. */
  #reroute(
    context: RequestContext,
    former: ServedGroup,
    then: (match: Match | undefined, group: ServedGroup) => void,
  ): void {
    const match = this.#table.find(context.req.method, context.req.url);
    const group = this.#groups.forRequest(context.req, match, context.req.url);
    if (group !== former) context.configure(group);
    then(match, group);
  }

  #runRouteMiddleware(
    context: RequestContext,
    match: Match | undefined,
    group: ServedGroup,
    toParent: PassToParent,
  ): void {
    if (match?.route.negotiatesVersion) {
      match = this.#table.findVersion(context.req, context.res);
      const chosen = match ? this.#groups.forRoute(match.route) : group;
      if (chosen !== group) context.configure((group = chosen));
    }
    if (match) context.req.params = context.pathParams = match.params;
    const ofGroup = group.afterRouting.covering(context.req);
    const stack = this.moduleMiddleware
      ? [...ofGroup, ...this.moduleMiddleware.covering(context, match?.route)]
      : ofGroup;
    if (stack.length === 0) return this.#answer(context, match, group, toParent);
    const answer = (): void => this.#answer(context, match, group, toParent);
    runMiddleware(stack, context, answer, () => this.#notFound(context, toParent));
  }

  #answer(context: RequestContext, match: Match | undefined, group: ServedGroup, toParent: PassToParent): void {
    if (!match) return this.#answerMiss(context, toParent);
    const { route, params } = match;
    const answer = this.#answers.get(route) ?? this.#setUp(route, group);
    context.req.params = params;
    // The mount path is set again, since middleware that calls back may have lost the asynchronous context.
    if (toParent) this.runtime.runWithMountPath(mountPathOf(context.req), () => answer(context, toParent));
    else answer(context, toParent);
  }

  /** Answers a request that matches no route with 400, 405 or 404. */
  #answerMiss(context: RequestContext, toParent: PassToParent): void {
    const { method, url } = context.req;
    const allowed = allowedVerbs(this.#table.routesAt(url, context.req)).join(', ');
    if (!allowed && toParent) return toParent();
    if (isMalformed(url))
      return answerNoRoute(
        context,
        new HttpError(400, 'MALFORMED_URL', 'The path is not valid percent-encoded UTF-8.'),
      );
    if (!allowed) return this.#notFound(context, toParent);
    context.res.setHeader('Allow', allowed);
    answerNoRoute(context, new HttpError(405, 'METHOD_NOT_ALLOWED', `This path takes ${allowed}, not ${method}.`));
  }

  /** Gives the request to the parent Express app if there is one, and otherwise answers 404. */
  #notFound(context: RequestContext, toParent: PassToParent): void {
    if (toParent) return toParent();
    const { method, originalUrl } = context.req;
    if (this.#table.isAllNest) return answerNoRoute(context, new NotFoundException(`Cannot ${method} ${originalUrl}`));
    answerNoRoute(context, new HttpError(404, 'NO_ROUTE', `Cannot ${method} ${originalUrl.split('?', 1)[0]}`));
  }

  readonly #leaveRoute = (context: RequestContext, error: unknown): void =>
    error ? handleExpressError(context, error) : this.#notFound(context, undefined);

  #setUp(route: Route, { slice, options }: ServedGroup): Answer {
    const { target } = route;
    let answer: Answer;
    if (target.kind === 'action' || target.kind === 'controller') {
      const endpoint =
        target.kind === 'action'
          ? actionEndpoint(slice, target.key, options)
          : controllerEndpoint(slice, target, route.method, options);
      const inScope = endpoint.tokens.some((token) => slice.needsScope(token)) || endpoint.enhancers!.some(needsScope);
      answer = (context) => {
        context.leaveRoute = this.#leaveRoute;
        runEndpoint(context, endpoint, inScope);
      };
    } else {
      if (target.kind === 'mount') announceMount(this.express, target.handler, route.pattern.path);
      const handler = expressHandlerOf(target, route.pattern, basePathOf(this.options.baseUrl));
      answer = (context, toParent) =>
        callExpress(context, handler, (error) =>
          error ? handleExpressError(context, error) : this.#notFound(context, toParent),
        );
    }
    const { middleware } = route;
    const answerTarget = answer;
    if (middleware) {
      answer = (context, toParent) =>
        runMiddleware(
          middleware,
          context,
          () => answerTarget(context, toParent),
          () => this.#notFound(context, toParent),
        );
    }
    this.#answers.set(route, answer);
    return answer;
  }
}

function allowedVerbs(routes: readonly Route[]): string[] {
  return [...new Set(routes.flatMap(({ method }) => (method === 'GET' ? ['GET', 'HEAD'] : method)))].sort();
}
