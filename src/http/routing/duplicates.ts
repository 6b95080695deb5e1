import type { Problem } from '../../index';
import type { Route } from '../route-definitions/definitions';

export function duplicateRoutes(routes: readonly Route[], root: string): Problem[] {
  return sameRequests(routes)
    .filter((pair) => !pair.every(({ isNest }) => isNest))
    .map(([first, second]) => ({
      code: 'DUPLICATE_ROUTE',
      slice: second.group.slice ?? root,
      message: `Two routes take the same requests: ${describe(first)} and ${describe(second)}.\nRemove one, or tell them apart by path or constraints.`,
    }));
}

/** Only warnings, since Nest boots such an app. */
export function hiddenNestRoutes(routes: readonly Route[], root: string): (Problem & { severity: 'warning' })[] {
  return sameRequests(routes.filter(({ isNest }) => isNest))
    .filter(([first, second]) => first.label !== second.label)
    .map(([first, second]) => ({
      severity: 'warning',
      code: 'DUPLICATE_ROUTE',
      slice: second.group.slice ?? root,
      message: `${describe(first)} and ${describe(second)} take the same requests, so only one of them answers.\nRemove the other, or give it another path.`,
    }));
}

function sameRequests(routes: readonly Route[]): [first: Route, repeat: Route][] {
  const identity = ({ method, pattern, versions, negotiatesVersion }: Route): string =>
    [
      method,
      pattern.shape,
      ...pattern.variables.map(({ whole }) => whole),
      negotiatesVersion && String(versions![0]),
    ].join(' ');
  const eachVersion = routes.flatMap((route) => route.versions?.map((one) => ({ ...route, versions: [one] })) ?? route);
  return repeats(eachVersion, identity);
}

export function duplicateNames(routes: readonly Route[], root: string): Problem[] {
  const named = routes.filter(({ name }) => name !== undefined);
  return repeats(named, ({ name }) => name!).map(([first, second]) => ({
    code: 'DUPLICATE_ROUTE',
    slice: second.group.slice ?? root,
    message: `Two routes are named '${second.name}': ${describe(first)} and ${describe(second)}.\nGive one, or its scope, another name with the option as.`,
  }));
}

export function describe({ method, pattern, label }: Route): string {
  return `${method} ${pattern.path} (${label})`;
}

function repeats(routes: readonly Route[], identity: (route: Route) => string): [first: Route, repeat: Route][] {
  const firsts = new Map<string, Route>();
  return routes.flatMap((route): [Route, Route][] => {
    const first = firsts.get(identity(route));
    if (!first) firsts.set(identity(route), route);
    return first ? [[first, route]] : [];
  });
}
