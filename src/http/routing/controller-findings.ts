import type { App, Problem } from '../../index';
import { handlersOf, type Handler } from '../controllers/declarations';
import { excludes, routesOfSlice } from '../controllers/routes';
import { exclusionsOf, type ControllerPaths } from '../options/controller-paths';
import type { Route } from '../route-definitions/definitions';
import { isNeutral } from '../route-definitions/versions';
import { hiddenNestRoutes } from './duplicates';

/** What controllers, or the options for them, say about paths to no effect. */
export function controllerPathFindings(app: App, routes: readonly Route[], options: ControllerPaths): Problem[] {
  const byMethod = new Map<string, { handler: Handler; routes: Route[] }>();
  for (const route of routes) {
    const { target, group, label } = route;
    if (target.kind !== 'controller') continue;
    const key = `${group.slice} ${label}`;
    if (byMethod.get(key)?.routes.push(route)) continue;
    const handler = handlersOf(target.Class).find(({ name }) => name === target.methodName)!;
    byMethod.set(key, { handler, routes: [route] });
  }
  const ofMethods = [...byMethod.values()].flatMap(({ handler, routes: own }) =>
    [...unknownParams(handler, own), ...(options.versioning ? [] : unreadVersion(handler))].map((finding) => ({
      ...finding,
      slice: own[0]!.group.slice ?? app.name,
      source: handler.Class,
    })),
  );
  return [...ofMethods, ...unusedExclusions(app, options), ...hiddenNestRoutes(routes, app.name)];
}

type Finding = Omit<Problem, 'slice'> & { readonly severity?: 'warning' };

/** A warning, since a guard may add to `req.params`. */
function unknownParams({ parameters, target }: Handler, routes: readonly Route[]): Finding[] {
  const names = [...new Set(routes.flatMap(({ pattern }) => pattern.variables.map(({ name }) => name)))];
  const fix = names.length > 0 ? `Its variables are ${names.join(', ')}.` : 'Add it to the path, or use @Query.';
  return parameters
    .filter(({ source, data }) => source === 'param' && typeof data === 'string' && !names.includes(data))
    .map(({ data }) => ({
      severity: 'warning',
      code: 'UNKNOWN_PARAM',
      message: `${target} has @Param('${String(data)}'), which is not in its path ${routes[0]!.pattern.path}.\n${fix}`,
    }));
}

/** `@Controller({ version })` only gets a warning, since its routes are served as they are without the option. */
function unreadVersion({ versions, decorators, target, isNest }: Handler): Finding[] {
  if (!versions || versions.every(isNeutral)) return [];
  const message = `${target} has a version, but the app has no versioning.\nAdd web({ versioning: { type: VersioningType.URI } }) to the root module, or remove the version.`;
  return [{ code: 'NO_VERSIONING', message, ...((isNest || !decorators.has('Version')) && { severity: 'warning' }) }];
}

/** A warning, since a process may run without the slice that has the route. */
function unusedExclusions(app: App, { prefix }: ControllerPaths): (Finding & Problem)[] {
  const exclusions = exclusionsOf(prefix);
  const declared = exclusions.length > 0 ? app.subtree().flatMap((slice) => routesOfSlice(slice)) : [];
  return exclusions
    .filter((exclusion) => !declared.some((route) => excludes(exclusion, route)))
    .map(({ path }) => ({
      severity: 'warning',
      code: 'UNKNOWN_ROUTE',
      slice: app.name,
      message: `prefix.exclude has '${path}', which matches no controller's route.\nWrite the path as its controller declares it, or remove it.`,
    }));
}
