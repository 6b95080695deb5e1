import {
  NotReadyError,
  SlicewireError,
  WiringError,
  type App,
  type Finding,
  type Problem,
  type Slice,
} from '../../index';
import { isMiddlewareClass } from '../enhancers/middleware';
import { ownWebOptionsOf, subjectOf, type Enhancer } from '../pipeline/enhancer';
import { enhancerFindings, unlistedFindings } from '../pipeline/enhancer-problems';
import type { RouteDefinitions, StackEntry } from '../route-definitions/definitions';
import { describe } from '../routing/duplicates';
import type { RouteTable } from '../routing/table';
import type { WebRuntime } from '../routing/web-runtime';
import { enhancerOfEntry } from './class-middleware';
import { hasConfigure, rulesOf, type MiddlewareRule } from './configure';
import type { RouteSelector } from './route-selector';

type Found = Finding & Problem;

/** What is wrong with the app's middleware classes, and with its modules' `configure`. */
export async function middlewareProblems(app: App, routes: RouteDefinitions, runtime: WebRuntime): Promise<Found[]> {
  const table = runtime.tableOf(routes);
  const ofRoutes = routes.groups
    .filter((group) => table.sliceMap.serves(group))
    .flatMap((group) => group.middleware.map((entry) => enhancerOfEntry(entry, table.sliceMap.sliceOf(group, app))));
  const ofOptions = app.subtree().flatMap((slice) =>
    (ownWebOptionsOf(slice)?.middleware ?? []).map((given): Enhancer => ({
      kind: 'middleware',
      slice,
      owner: `web() in slice '${slice.name}'`,
      given,
    })),
  );
  const problems = [...ofOptions, ...ofRoutes].filter(({ given }) => isMiddlewareClass(given)).flatMap(classProblems);
  for (const slice of app.subtree().filter(hasConfigure)) problems.push(...(await moduleProblems(slice, table)));
  return [...problems, ...leftOutClassProblems(app, routes, table)];
}

/** A class that covers a path cannot be built without its slice, and to skip it could leave a route unguarded. */
function leftOutClassProblems(app: App, routes: RouteDefinitions, table: RouteTable): Found[] {
  const { sliceMap } = table;
  const isUnbuildable = ({ group, handler }: StackEntry): boolean =>
    !sliceMap.serves(group) && isMiddlewareClass(handler as unknown);
  if (!routes.groups.some((group) => group.middleware.some(isUnbuildable))) return [];

  const messages = new Map<unknown, string>();
  for (const route of table.everyRoute().filter(({ group }) => sliceMap.serves(group))) {
    const { kind } = route.target;
    for (const { group, handler, prefix } of sliceMap
      .stackOf(route.group, app, kind === 'controller')
      .filter(isUnbuildable)) {
      if (messages.has(handler) || !prefix?.meet(route.pattern.path, kind === 'mount')) continue;
      messages.set(
        handler,
        `${handler.name} covers ${describe(route)}, but this process leaves out its slice, '${group.slice}'.\n` +
          `Add '${group.slice}' to the slices option or SLICEWIRE_SLICES, or move that r.use out of r.slice('${group.slice}').`,
      );
    }
  }
  return [...messages.values()].map((message) => ({ code: 'IGNORED', slice: app.name, message }));
}

async function moduleProblems(slice: Slice, table: RouteTable): Promise<Found[]> {
  const { module } = slice;
  const place = { slice: slice.name, source: module };
  // The hooks of a module's class are not this check's concern.
  const unbuildable = slice.has(module)
    ? []
    : unlistedFindings(slice, module, `${module.name}, a module with configure,`).filter(
        ({ code }) => code !== 'INVALID',
      );
  if (unbuildable.length > 0) return unbuildable.map((finding) => ({ ...finding, ...place }));
  try {
    return (await rulesOf(slice, false)).flatMap((rule) => ruleProblems(rule, table));
  } catch (error) {
    if (!(error instanceof SlicewireError)) throw error;
    // The first is checked when the app is served, and the core has listed the second.
    if (error instanceof NotReadyError || error instanceof WiringError) return [];
    return [{ code: error.code, message: `${module.name}.configure: ${error.message}`, ...place }];
  }
}

export function ruleProblems(
  { slice, owner, middleware, routes, excluded }: MiddlewareRule,
  table: RouteTable,
): Found[] {
  const place = { code: 'UNKNOWN_ROUTE', slice: slice.name, source: slice.module };
  const all = table.everyRoute();
  // A slice that this process leaves out may have the route.
  const isUnused = (selector: RouteSelector): boolean =>
    slice.app.leftOut.length === 0 && !selector.isCatchAll && !all.some(selector.maySelect);
  const fix = "Name a path that 'slicewire routes' lists, or a controller that a module has.";
  return [
    ...middleware.flatMap((given) => classProblems({ kind: 'middleware', slice, owner, given })),
    ...routes.filter(isUnused).map(({ label }) => ({
      ...place,
      message: `${owner}: forRoutes(${label}) matches no route.\n${fix} For middleware that answers by itself, use r.mount.`,
    })),
    ...excluded.filter(isUnused).map(({ label }) => ({
      ...place,
      message: `${owner}: exclude(${label}) matches no route.\n${fix}`,
      severity: 'warning' as const,
    })),
  ];
}

function classProblems(enhancer: Enhancer): Found[] {
  const { given, slice } = enhancer;
  const isClass = isMiddlewareClass(given);
  const findings = isClass ? enhancerFindings(enhancer) : [];
  if ((isClass ? given.prototype.use : given)?.length === 4) {
    const message = `${subjectOf(enhancer)} takes four arguments, but would get no errors.\nUse a filter, or give r.use a function.`;
    findings.push({ code: 'INVALID', message });
  }
  return findings.map((finding) => ({ ...finding, slice: slice.name }));
}
