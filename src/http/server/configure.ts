import type { Constructor, Slice } from '../../index';
import type { MiddlewareConfigProxy, MiddlewareConsumer, NestModule } from '../enhancers/consumer';
import { nearestFirst } from '../enhancers/module-order';
import { invalid } from '../errors/invalid';
import { instanceGetter } from '../pipeline/instances';
import type { Route } from '../route-definitions/definitions';
import { selectorOf, type RouteSelector } from './route-selector';

/** One `apply(…).forRoutes(…)` of a module's `configure`. */
export interface MiddlewareRule {
  readonly slice: Slice;
  /** For messages: `BooksModule.configure`. */
  readonly owner: string;
  /** Functions and classes. */
  readonly middleware: readonly object[];
  readonly routes: readonly RouteSelector[];
  readonly excluded: readonly RouteSelector[];
}

export function hasConfigure({ module }: Slice): boolean {
  return typeof module.prototype?.configure === 'function';
}

/** The slices whose modules have `configure`, in the order in which their middleware runs. */
export function configuredSlices(app: Slice): Slice[] {
  return nearestFirst(app.subtree().filter(hasConfigure));
}

// Each fork has slices of its own, so its modules are configured with its overrides.
const configured = new WeakMap<Slice, Promise<MiddlewareRule[]>>();

/** Builds a slice's module and calls its `configure`, once. Unless it `mayStart`, it may reject with `NotReadyError`. */
export async function rulesOf(slice: Slice, mayStart: boolean): Promise<MiddlewareRule[]> {
  if (!configured.has(slice)) {
    const getModule = instanceGetter(slice, slice.module as Constructor<NestModule>);
    const module = await getModule({ resolve: (token) => (mayStart ? slice.resolve(token) : slice.get(token)) });
    if (!configured.has(slice)) configured.set(slice, configure(module, slice));
  }
  return configured.get(slice)!;
}

async function configure(module: NestModule, slice: Slice): Promise<MiddlewareRule[]> {
  const owner = `${slice.module.name}.configure`;
  const rules: MiddlewareRule[] = [];
  const unfinished = new Set<MiddlewareConfigProxy>();
  const consumer: MiddlewareConsumer = {
    apply(...given) {
      const middleware = given.flat();
      const wrong = middleware.findIndex((each) => typeof each !== 'function');
      if (wrong >= 0) throw invalid(`apply takes functions and classes, but found ${String(middleware[wrong])}.`);
      const excluded: RouteSelector[] = [];
      const proxy: MiddlewareConfigProxy = {
        exclude(...routes) {
          excluded.push(...routes.flat().map((route) => selectorOf(route, 'exclude')));
          return proxy;
        },
        forRoutes(...given) {
          const routes = given.flat().map((route) => selectorOf(route, 'forRoutes'));
          if (routes.length > 0) unfinished.delete(proxy);
          rules.push({ slice, owner, middleware, routes, excluded: [...excluded] });
          return consumer;
        },
      };
      unfinished.add(proxy);
      return proxy;
    },
  };
  await module.configure(consumer);
  if (unfinished.size > 0)
    throw invalid(
      "Its middleware is applied to no route. End each apply(…) with forRoutes(…), such as forRoutes('*').",
    );
  return rules;
}

export function ruleCovers(rule: MiddlewareRule, method: string, url: string, route: Route | undefined): boolean {
  const selects = (selector: RouteSelector): boolean => selector.selects(method, url, route);
  return rule.routes.some(selects) && !rule.excluded.some(selects);
}
