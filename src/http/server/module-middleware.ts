import type { RequestHandler } from 'express';
import { WiringError, dependenciesOf, type App } from '../../index';
import type { RequestContext } from '../context/request-context';
import { readBody } from '../input/body';
import { then } from '../pipeline/sequence';
import { jsonTypesOf } from '../protocol/media-types';
import type { Route } from '../route-definitions/definitions';
import type { RouteTable } from '../routing/table';
import { nestMiddleware } from './class-middleware';
import { configuredSlices, ruleCovers, rulesOf, type MiddlewareRule } from './configure';
import { ruleProblems } from './middleware-problems';

/** The middleware that the modules of one app or fork apply in `configure`. */
export class ModuleMiddleware {
  readonly #rules: readonly (MiddlewareRule & { readonly handlers: readonly RequestHandler[] })[];

  /** Undefined if no module applies any. */
  static async of(app: App, table: RouteTable): Promise<ModuleMiddleware | undefined> {
    const rules: MiddlewareRule[] = [];
    for (const slice of configuredSlices(app)) rules.push(...(await rulesOf(slice, true)));
    // The wiring check starts nothing, so it may have been unable to ask a module that injects.
    const unchecked = rules.filter(({ slice }) => dependenciesOf(slice.module).length > 0);
    const problems = unchecked.flatMap((rule) => ruleProblems(rule, table)).filter((found) => !found.severity);
    if (problems.length > 0) throw new WiringError(problems);
    return rules.length > 0 ? new ModuleMiddleware(rules) : undefined;
  }

  private constructor(rules: readonly MiddlewareRule[]) {
    this.#rules = rules.map((rule) => ({
      ...rule,
      handlers: rule.middleware.map((given) =>
        nestMiddleware({ kind: 'middleware', slice: rule.slice, owner: rule.owner, given }),
      ),
    }));
  }

  /** The middleware for a request, which runs after all other. */
  covering(context: RequestContext, route: Route | undefined): RequestHandler[] {
    const { method, url, headers } = context.req;
    const handlers = this.#rules.flatMap((rule) => (ruleCovers(rule, method, url, route) ? rule.handlers : []));
    const isEndpoint = route?.target.kind === 'controller' || route?.target.kind === 'action';
    if (handlers.length === 0 || !isEndpoint || /^multipart\//i.test(headers['content-type'] ?? '')) return handlers;
    // As in Nest, this middleware finds a JSON or form body in `req.body`.
    const { limits, formats = [], mediaTypes } = context.options;
    const parseBody: RequestHandler = (req, _res, next) =>
      then(readBody(req, limits, jsonTypesOf(formats, mediaTypes)), () => next());
    return [parseBody, ...handlers];
  }
}
