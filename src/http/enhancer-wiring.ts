import { SlicewireError, type App, type Class, type Constructor, type Problem, type Slice } from '../index';
import { handlersOf } from './controllers/declarations';
import { ownEnhancersOf } from './controllers/enhancers';
import { ENHANCER_KINDS, ROLES } from './enhancers/roles';
import { nestBridgeOf } from './options/nest-bridge';
import type { WebOptions } from './options/web-options';
import { globalEnhancersOf, type Enhancer } from './pipeline/enhancer';
import { enhancerFindings, rxjsFindings, unlistedFindings } from './pipeline/enhancer-problems';
import { registerForOverride } from './pipeline/instances';
import { WEB_RUNTIME, type WebRuntime } from './routing/web-runtime';
import { hasConfigure } from './server/configure';

/** What is wrong with the app's guards, interceptors, pipes and filters. A class is reported once for each slice. */
export function enhancerProblems(app: App): Problem[] {
  const global = app.subtree().flatMap((slice) => Object.values(globalEnhancersOf(slice)).flat());
  const all = [...new Set(global), ...app.subtree().flatMap(decoratedEnhancersIn)];
  const distinct = all.filter((one, index) => all.findIndex((other) => isSameUse(one, other)) === index);
  return [...distinct.flatMap(problemsOf), ...rxjsFindings(all).map((finding) => ({ ...finding, slice: app.name }))];
}

function isSameUse(one: Enhancer, other: Enhancer): boolean {
  if (typeof one.given !== 'function') return one === other;
  return one.given === other.given && one.slice === other.slice && one.kind === other.kind;
}

function problemsOf(enhancer: Enhancer & { readonly source?: Class }): Problem[] {
  return enhancerFindings(enhancer).map((finding) => ({
    ...finding,
    source: enhancer.source,
    slice: enhancer.slice.name,
  }));
}

/** The enhancers that a slice's controllers name, each with its controller. */
function decoratedEnhancersIn(slice: Slice): (Enhancer & { readonly source: Class })[] {
  const runtime = slice.app.has(WEB_RUNTIME) ? slice.app.get<WebRuntime>(WEB_RUNTIME) : undefined;
  return slice
    .components()
    .flatMap(({ Class }) =>
      (runtime?.handlersOf(Class) ?? handlersOf(Class))
        .flatMap((handler) => Object.values(ownEnhancersOf(slice, handler)).flat())
        .map((enhancer) => ({ ...enhancer, source: Class })),
    );
}

/**
 * Before a class is overridden, binds it in each slice that uses it as an enhancer without listing it. It builds
 * nothing, since the overrides are not in place yet. So `options` is undefined if they are made from the settings.
 */
export function registerEnhancer(slice: Slice, wanted: Class, options: WebOptions | undefined): void {
  const Class = wanted as Constructor;
  const looksLikeOne = Object.values(ROLES).some(({ method }) => method in Object(Class.prototype));
  // An override of any other class must not load a prepared app's files.
  if (!looksLikeOne && slice.app.subtree().some((each) => each.has(Class))) return;
  const named = options
    ? slicesNaming(Class, slice, options)
    : looksLikeOne
      ? slicesAbleToBuild(Class, slice.subtree())
      : [];
  const decorated = slice.parent ? [] : slice.subtree().filter((each) => hasControllerUsing(Class, each));
  const mayBeApplied = !slice.parent && 'use' in Object(Class.prototype);
  const configured = mayBeApplied ? slicesAbleToBuild(Class, slice.subtree().filter(hasConfigure)) : [];
  for (const user of [...named, ...decorated, ...configured]) registerForOverride(user, Class);
}

/** As in Nest, an enhancer class that a module of Nest's uses is one of its providers, with hooks and a scope. */
export function registerNestEnhancers(slice: Slice, options: WebOptions | undefined): void {
  const nestModules = nestBridgeOf(slice)?.controllers;
  if (!nestModules) return;
  const register = (user: Slice, given: unknown): void => {
    if (typeof given === 'function') user.register(given as Constructor);
  };
  if (nestModules.has(slice.module))
    for (const given of ENHANCER_KINDS.flatMap((kind): readonly unknown[] => options?.[kind] ?? []))
      register(slice, given);
  if (slice.parent) return;
  for (const user of slice.subtree().filter(({ module }) => nestModules.has(module)))
    for (const { given } of decoratedEnhancersIn(user)) register(user, given);
}

function slicesNaming(Class: Class, slice: Slice, options: WebOptions): Slice[] {
  const lists: (readonly unknown[] | undefined)[] = [
    options.middleware,
    ...ENHANCER_KINDS.map((kind) => options[kind]),
  ];
  const groups =
    options.routes?.groups.filter((group) => group.middleware.some(({ handler }) => Object.is(handler, Class))) ?? [];
  const ofRoutes = slice.subtree().filter((each) => groups.some((group) => (group.slice ?? slice.name) === each.name));
  return lists.some((list) => list?.includes(Class)) ? [slice, ...ofRoutes] : ofRoutes;
}

/** Stands for the slices that use a class, where only running the app's code would tell which they are. */
function slicesAbleToBuild(Class: Class, candidates: readonly Slice[]): Slice[] {
  return candidates.filter((slice) => unlistedFindings(slice, Class, Class.name).length === 0);
}

function hasControllerUsing(Class: Class, slice: Slice): boolean {
  try {
    return decoratedEnhancersIn(slice).some(({ given }) => given === Class);
  } catch (error) {
    // A file that cannot be loaded is the wiring check's to report.
    if (error instanceof SlicewireError) return false;
    throw error;
  }
}
