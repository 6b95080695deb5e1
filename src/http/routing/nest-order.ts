import type { Route } from '../route-definitions/definitions';
import { Matcher, overlap, type Match } from './matcher';

/** Nest gives a request to the first route that matches, where the matcher gives it to the most specific. */
export class NestOrder {
  /** For each route, the earlier ones that may match the same URLs. Most have none. */
  readonly #rivals = new Map<Route, Matcher | null>();

  /** `routes` are those of Nest's controllers, in the order in which Nest would add them. */
  constructor(private readonly routes: readonly Route[]) {}

  first(match: Match | undefined, method: string, url: string, only?: (route: Route) => boolean): Match | undefined {
    const earlier = match?.route.isNest && this.#rivalsOf(match.route)?.find(method, url, undefined, only);
    return earlier ? this.first(earlier, method, url, only) : match;
  }

  #rivalsOf(route: Route): Matcher | null {
    let matcher = this.#rivals.get(route);
    if (matcher !== undefined) return matcher;
    const rivals = this.routes
      .slice(0, this.routes.indexOf(route))
      .filter(({ pattern }) => overlap(pattern.shape, route.pattern.shape))
      .filter(
        ({ method }) =>
          method === route.method || [method, route.method].some((verb) => verb === 'ALL' || verb === 'HEAD'),
      );
    this.#rivals.set(route, (matcher = rivals.length > 0 ? Matcher.of(rivals) : null));
    return matcher;
  }
}
