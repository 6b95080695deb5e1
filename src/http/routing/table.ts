import type { Request, Response } from 'express';
import { SlicewireError, WiringError, type App, type Problem, type Slice } from '../../index';
import { routesOfSlice } from '../controllers/routes';
import { depthFirst } from '../enhancers/module-order';
import type { ControllerPaths } from '../options/controller-paths';
import { varyOn } from '../protocol/header-text';
import type { Route, RouteDefinitions, RouteGroup } from '../route-definitions/definitions';
import { Pattern, joinPaths, variantsOf } from '../route-definitions/pattern';
import { VersioningType } from '../route-definitions/versions';
import { addedRoutesOf } from './added-routes';
import { duplicateNames, duplicateRoutes } from './duplicates';
import { leftOutGuards } from './left-out-guards';
import { Matcher, type Match } from './matcher';
import { NestOrder } from './nest-order';
import { answersVersion, requestedVersions, versionHeaderOf } from './requested-version';
import { SliceMap, prefixTest } from './slice-map';

const looksLikeController = (key: string): boolean => /controller/i.test(key);

/**
 * The routes of actions and controllers. Finding controllers means loading their files, so a prepared app loads as few
 * as it can: none for a declared fixed path, then those with "controller" in their keys, and the rest before a 404.
 */
export class RouteTable {
  readonly sliceMap: SliceMap;
  #problems: readonly Problem[] = [];
  #matcher!: Matcher;
  #nestOrder: NestOrder | undefined;
  #isAllNest = false;
  readonly #controllers = new Map<RouteGroup, Route[]>();
  readonly #badPaths = new Map<RouteGroup, Problem[]>();
  /** The groups that have not been searched for controllers at all, and those that have not been searched in full. */
  readonly #unsearched: Map<RouteGroup, RegExp>;
  readonly #notFullySearched: Set<RouteGroup>;

  constructor(
    private readonly app: App,
    private readonly definitions: RouteDefinitions,
    private readonly paths: ControllerPaths,
  ) {
    this.sliceMap = new SliceMap(app, definitions);
    this.#unsearched = new Map(
      this.sliceMap.controllerGroups.map((controllerGroup) => [controllerGroup, prefixTest(controllerGroup)]),
    );
    this.#notFullySearched = new Set(this.sliceMap.controllerGroups);
    this.#index();
    // Any file may hold another version of a route that has been found.
    if (paths.versioning && paths.versioning.type !== VersioningType.URI) this.everyRoute();
  }

  /** The problems of the routes that have been loaded so far. */
  get problems(): readonly Problem[] {
    return this.#problems;
  }

  /** Whether there are controllers, and every endpoint is a method of a class with Nest's `@Controller`. */
  get isAllNest(): boolean {
    return this.#isAllNest;
  }

  find(method: string, url: string): Match | undefined {
    let match = this.findLoaded(method, url);
    if (this.#notFullySearched.size === 0 || (isSpecific(match) && match.route.pattern.variables.length === 0))
      return match;
    const near = [...this.#unsearched].flatMap(([controllerGroup, prefix]) =>
      prefix.test(url) ? controllerGroup : [],
    );
    if (this.#search(near, looksLikeController)) match = this.findLoaded(method, url);
    if (isSpecific(match)) return match;
    this.#search([...this.#notFullySearched]);
    return this.findLoaded(method, url);
  }

  findLoaded(method: string, url: string): Match | undefined {
    if (this.#problems.length > 0) throw new WiringError(this.#problems);
    return this.#match(method, url);
  }

  #match(method: string, url: string, only?: (route: Route) => boolean): Match | undefined {
    const match = this.#matcher.find(method, url, undefined, only);
    return this.#nestOrder ? this.#nestOrder.first(match, method, url, only) : match;
  }

  /** Chooses by the request's version, once `find` has given a route that negotiates one. */
  findVersion(req: Request, res: Response): Match | undefined {
    const versioning = this.paths.versioning!;
    const header = versionHeaderOf(versioning);
    if (header) varyOn(res, header);
    const matches = requestedVersions(req, versioning).map((version) =>
      this.#match(req.method, req.url, (route) => answersVersion(route, version)),
    );
    return matches.find((match) => match?.route.negotiatesVersion) ?? matches[0];
  }

  /** The routes at a URL for which `find` has found none of the verb. With `req`, only those of its version. */
  routesAt(url: string, req?: Request): Route[] {
    const routes: Route[] = [];
    const isOffered = (route: Route): boolean =>
      !req ||
      !route.negotiatesVersion ||
      requestedVersions(req, this.paths.versioning!).some((version) => answersVersion(route, version));
    this.#matcher.find('', url, routes, isOffered);
    return routes;
  }

  everyRoute(): Route[] {
    this.#search([...this.#notFullySearched]);
    return this.#loadedRoutes();
  }

  #loadedRoutes(): Route[] {
    return [
      ...this.definitions.routes,
      ...addedRoutesOf(this.app, this.sliceMap),
      ...this.sliceMap.controllerGroups.flatMap((controllerGroup) => this.#controllers.get(controllerGroup) ?? []),
    ];
  }

  #search(controllerGroups: readonly RouteGroup[], loads?: (key: string) => boolean): boolean {
    if (controllerGroups.length === 0) return false;
    // All is loaded before anything is noted, since a file may fail.
    const found = controllerGroups.map((controllerGroup) => this.#controllersAt(controllerGroup, loads));
    for (const [index, controllerGroup] of controllerGroups.entries()) {
      this.#controllers.set(controllerGroup, found[index]!);
      this.#unsearched.delete(controllerGroup);
      if (!loads) this.#notFullySearched.delete(controllerGroup);
    }
    this.#index();
    return true;
  }

  #controllersAt(group: RouteGroup, loads?: (key: string) => boolean): Route[] {
    const slice = this.sliceMap.sliceOf(group, this.app);
    const badPaths: Problem[] = [];
    this.#badPaths.set(group, badPaths);
    return routesOfSlice(slice, this.paths, loads).flatMap(({ path, ...route }) => {
      try {
        return variantsOf(path).map((variant): Route => {
          const pattern = new Pattern(joinPaths(group.prefix, variant), group.constraints);
          return { ...route, pattern, name: undefined, group };
        });
      } catch (error) {
        if (!(error instanceof SlicewireError)) throw error;
        badPaths.push({ code: error.code, slice: slice.name, message: `${route.label}: ${error.message}` });
        return [];
      }
    });
  }

  #byModule(routes: readonly Route[]): Route[] {
    const sliceOf = ({ group }: Route): Slice => this.sliceMap.sliceOf(group, this.app);
    const slices = depthFirst([...new Set(routes.map(sliceOf))]);
    return routes.toSorted((one, other) => slices.indexOf(sliceOf(one)) - slices.indexOf(sliceOf(other)));
  }

  #index(): void {
    const routes = this.#loadedRoutes();
    const served = routes.filter(({ group }) => this.sliceMap.serves(group));
    const nests = served.filter(({ isNest }) => isNest);
    this.#matcher = Matcher.of(served);
    this.#nestOrder = nests.length > 0 ? new NestOrder(this.#byModule(nests)) : undefined;
    this.#isAllNest =
      nests.length > 0 &&
      served.every(({ isNest, target }) => isNest || (target.kind !== 'action' && target.kind !== 'controller'));
    this.#problems = [
      ...leftOutGuards(this.app, served),
      ...this.sliceMap.problems,
      ...[...this.#badPaths.values()].flat(),
      ...duplicateRoutes(routes, this.app.name),
      ...duplicateNames(routes, this.app.name),
    ];
  }
}

/** A catch-all is no reason to stop looking for controllers. */
function isSpecific(match: Match | undefined): match is Match {
  return match !== undefined && match.route.method !== 'ALL' && !match.route.pattern.variables.at(-1)?.isGlob;
}
