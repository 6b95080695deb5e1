import { NotReadyError, type App, type Slice } from '../../index';
import { actionClassOf } from '../actions/endpoint';
import { handlersOf } from '../controllers/declarations';
import { enhancersOf } from '../controllers/enhancers';
import { checksCsrf } from '../controllers/nest-behaviour';
import { webOptionsFromRoot } from '../options/slice-options';
import { Callbacks } from '../pipeline/callbacks';
import { classOf, globalEnhancersOf, type Enhancer } from '../pipeline/enhancer';
import { NO_ROUTES, type Route } from '../route-definitions/definitions';
import { Routes, type RouteDescription } from '../routing/routes';
import { WEB_RUNTIME, type WebRuntime } from '../routing/web-runtime';
import { actionOptionsOf } from '../actions/action';
import { configuredSlices, ruleCovers, rulesOf } from './configure';

/**
 * One thing that a request passes.
 *
 * @example
 * const step: RouteStep = { stage: 'guard', name: 'SignedIn' };
 */
export interface RouteStep {
  readonly stage: 'middleware' | 'check' | 'guard' | 'interceptor' | 'pipe' | 'before' | 'handler' | 'after' | 'filter';
  readonly name: string;
}

/**
 * Every route, with what a request to it passes, in order. Filters come last, the nearest first. It starts nothing.
 *
 * @example
 * const open = (await traceRoutes(app)).filter(({ steps }) => !steps.some(({ stage }) => stage === 'guard'));
 */
export async function traceRoutes(app: App): Promise<(RouteDescription & { readonly steps: RouteStep[] })[]> {
  await app.preload();
  const descriptions = app.get(Routes).all();
  const runtime = app.get<WebRuntime>(WEB_RUNTIME);
  const table = runtime.tableOf(webOptionsFromRoot(app)[0]!.routes ?? NO_ROUTES);
  const modules = await Promise.all(configuredSlices(app).map(middlewareOfModule));
  return table.everyRoute().map((route, index) => {
    const { group, target, pattern } = route;
    if (!table.sliceMap.serves(group)) return { ...descriptions[index]!, steps: [] };
    const slice = table.sliceMap.sliceOf(group, app);
    const stack = table.sliceMap
      .stackOf(group, app, target.kind === 'controller')
      .filter(({ prefix }) => !prefix || prefix.meet(pattern.path, target.kind === 'mount'))
      .map(
        ({ handler, prefix }) =>
          nameOf(handler) + (prefix && !prefix.includes(pattern.path) ? ` (below ${prefix.path})` : ''),
      );
    const middleware = [
      ...stack,
      ...modules.flatMap((namesAt) => namesAt(route)),
      ...(route.middleware ?? []).map(nameOf),
    ];
    return {
      ...descriptions[index]!,
      steps: [...steps('middleware', middleware), ...endpointSteps(route, slice, runtime)],
    };
  });
}

async function middlewareOfModule(slice: Slice): Promise<(route: Route) => string[]> {
  try {
    const rules = await rulesOf(slice, false);
    return (route) =>
      rules.flatMap((rule) => {
        const names = rule.middleware.map(nameOf);
        if (ruleCovers(rule, route.method, route.pattern.path, route)) return names;
        const isExcluded = rule.excluded.some((each) => each.selects(route.method, route.pattern.path, route));
        const isPartly = !isExcluded && rule.routes.some((each) => each.maySelect(route));
        return isPartly ? names.map((name) => `${name} (some requests)`) : [];
      });
  } catch (error) {
    if (!(error instanceof NotReadyError)) throw error;
    return () => [`(what ${slice.module.name}.configure applies, once the app has started)`];
  }
}

function endpointSteps({ target, label }: Route, slice: Slice, runtime: WebRuntime): RouteStep[] {
  const global = globalEnhancersOf(slice);
  const filtersOf = (filters: readonly Enhancer[]): RouteStep[] =>
    steps('filter', filters.toReversed().map(enhancerName));
  if (target.kind !== 'action' && target.kind !== 'controller')
    return [...steps('handler', [label]), ...filtersOf(global.filters)];

  const Class = target.kind === 'action' ? actionClassOf(slice, target.key) : target.Class;
  const handler =
    target.kind === 'controller' && handlersOf(target.Class).find(({ name }) => name === target.methodName);
  const { guards, interceptors, pipes, filters } = handler
    ? enhancersOf(slice, handler)
    : { ...global, interceptors: [], pipes: [] };
  const { options } = runtime.configurationOf(slice);
  const { formats = options.formats ?? [], csrf = handler ? checksCsrf(handler, options) : options.csrf } =
    actionOptionsOf(target.kind === 'action' ? Class?.prototype : undefined);
  const { before, after } = new Callbacks(Class);
  return [
    ...steps('check', formats.length > 0 ? [`formats: ${formats.join(', ')}`] : []),
    ...steps('check', options.sessions && csrf ? ['CSRF'] : []),
    ...steps('guard', guards.map(enhancerName)),
    ...steps('interceptor', interceptors.map(enhancerName)),
    ...steps('pipe', pipes.map(enhancerName)),
    ...steps('before', before.map(String)),
    ...steps('handler', [label]),
    ...steps('after', after.map(String)),
    ...filtersOf(filters),
  ];
}

function steps(stage: RouteStep['stage'], names: readonly string[]): RouteStep[] {
  return names.map((name) => ({ stage, name }));
}

function enhancerName(enhancer: Enhancer): string {
  const name = classOf(enhancer)?.name;
  return name && name !== 'Object' ? name : `(from ${enhancer.owner})`;
}

function nameOf(middleware: object): string {
  return Reflect.get(middleware, 'name') || '(anonymous)';
}
