import { SlicewireError, type Class, type Slice, type Token } from '../../index';
import { depthFirst } from '../enhancers/module-order';
import { APP_TOKENS, ENHANCER_KINDS, ROLES, type EnhancerKind } from '../enhancers/roles';
import { WEB_OPTIONS } from '../options/slice-options';
import type { WebOptions } from '../options/web-options';
import { instanceGetter, tokensToResolve, type InstanceGetter } from './instances';
import { then } from './sequence';

/** One use of a guard, interceptor, pipe, filter or middleware class. */
export interface Enhancer {
  readonly kind: keyof typeof ROLES;
  /** The slice that declared it, which is where its dependencies come from. */
  readonly slice: Slice;
  /** Who declared it, for messages: `BooksController#show`. */
  readonly owner: string;
  /** An instance or a class. An entry such as `APP_GUARD` has this only if it names a class. */
  readonly given: unknown;
  /** Set for an entry such as `APP_GUARD`. */
  readonly token?: Token;
}

export type Enhancers = Readonly<Record<EnhancerKind, readonly Enhancer[]>>;

export function enhancersBy(listOf: (kind: EnhancerKind) => readonly Enhancer[]): Enhancers {
  return Object.fromEntries(ENHANCER_KINDS.map((kind) => [kind, listOf(kind)])) as Enhancers;
}

const globals = new WeakMap<Slice, Enhancers>();

/** What applies to all of a slice: the app's `APP_GUARD` and its like, then the lists of each `web()` from the root down. */
export function globalEnhancersOf(slice: Slice): Enhancers {
  let found = globals.get(slice);
  if (found) return found;
  const above = slice.parent ? globalEnhancersOf(slice.parent) : enhancersBy((kind) => entriesIn(slice.app, kind));
  const options = ownWebOptionsOf(slice);
  const owner = `web() in slice '${slice.name}'`;
  found = enhancersBy((kind) => [
    ...above[kind],
    ...(options?.[kind] ?? []).map((given) => ({ kind, slice, owner, given })),
  ]);
  globals.set(slice, found);
  return found;
}

/** The options of the `web()` that this very slice lists, if it lists one. */
export function ownWebOptionsOf(slice: Slice): WebOptions | undefined {
  const nearest = slice.get<WebOptions>(WEB_OPTIONS);
  return nearest === slice.parent?.get(WEB_OPTIONS) ? undefined : nearest;
}

function entriesIn(app: Slice, kind: EnhancerKind): Enhancer[] {
  const slices = app.subtree().filter((slice) => slice.entriesOf(APP_TOKENS[kind]).length > 0);
  return depthFirst(slices).flatMap((slice) =>
    slice.entriesOf(APP_TOKENS[kind]).map((token) => {
      const given = slice.components(() => false).find((component) => component.token === token)?.Class;
      return { kind, slice, owner: `${APP_TOKENS[kind]} in slice '${slice.name}'`, given, token };
    }),
  );
}

export function getterOf<T extends object>(enhancer: Enhancer): InstanceGetter<T> {
  const { slice, given, token } = enhancer;
  const get: InstanceGetter<unknown> = token
    ? (context) => context.resolve(token, slice)
    : instanceGetter(slice, given as object);
  const { method } = ROLES[enhancer.kind];
  // The wiring check cannot see what a factory makes, or what a test puts in its place.
  const checked = (instance: unknown): unknown => {
    if (typeof Object(instance)[method] === 'function') return instance;
    throw new SlicewireError('INVALID', `${subjectOf(enhancer)} has no method ${method}.`);
  };
  return (context) => then(get(context), checked) as T | Promise<T>;
}

export function needsScope({ slice, given, token }: Enhancer): boolean {
  return (token ? [token] : tokensToResolve(slice, given as object)).some((each) => slice.needsScope(each));
}

/** The class that it was declared as, or that its instance has. */
export function classOf({ given }: Enhancer): Class | undefined {
  return (typeof given === 'function' ? given : (given as object | undefined)?.constructor) as Class | undefined;
}

/** How a message about it starts: `SignedIn, a guard of Books#index,`. */
export function subjectOf({ kind, given, owner }: Enhancer): string {
  const role = `${kind === 'interceptors' ? 'n' : ''} ${ROLES[kind].noun} of ${owner}`;
  return typeof given === 'function' ? `${given.name}, a${role},` : `A${role}`;
}
