import type { GetDefault } from '../classes/construct';
import { THIS_COPY, sharedByCopies, type Copy } from '../errors/copies';
import { SlicewireError } from '../errors/errors';
import { lines, list, plain, quote } from '../errors/wording';
import type { ConstructionSite } from '../lifecycle/construction-site';
import type { Class } from '../tokens/tokens';

// Which slice a `new Foo()` takes its defaults from, when no container is building anything.

/** A slice that `new` can take a class's defaults from. */
export interface DefaultsSource {
  readonly app: LiveApp;
  readonly slice: { readonly name: string };
  readonly getDefault: GetDefault;
  /** For a `new` in the constructor of a class that this slice registers. */
  readonly site?: ConstructionSite;
}

/** An app or fork, as far as `new` needs to know it. It may belong to another copy of the library. */
export interface LiveApp {
  readonly title: string;
  readonly copy: Copy;
  /** The same for an app and its forks. */
  readonly graph: object;
  registering(Class: Class): DefaultsSource[];
  root(): DefaultsSource;
}

const state = sharedByCopies('apps', () => ({
  /** The apps that are prepared or booted, and not stopped. Forks are not among them. */
  live: new Set<LiveApp>(),
  /** Each names the forks, if any, that take the place of the live apps at this moment. */
  preferences: new Set<() => readonly LiveApp[]>(),
  /** Where each class takes its defaults from, for as long as the live apps stay the same. */
  chosen: new WeakMap<Class, DefaultsSource>(),
}));

export function addLiveApp(app: LiveApp): void {
  state.live.add(app);
  state.chosen = new WeakMap();
}

export function removeLiveApp(app: LiveApp): boolean {
  if (state.live.has(app)) state.chosen = new WeakMap();
  return state.live.delete(app);
}

/** Returns the function that undoes this. */
export function addPreference(preference: () => readonly LiveApp[]): () => void {
  state.preferences.add(preference);
  return () => void state.preferences.delete(preference);
}

/** The source that `chooseSource` gave before, if nothing has changed since. */
export function knownSourceOf(Class: Class): DefaultsSource | undefined {
  return state.preferences.size === 0 ? state.chosen.get(Class) : undefined;
}

/** The slice that registers a class, or else the root of the only app. Undefined if no app is live. */
export function chooseSource(Class: Class): DefaultsSource | undefined {
  const { apps, isLasting } = activeApps();
  const registering = apps.flatMap((app) => app.registering(Class));
  const ownApps = apps.filter(({ copy }) => copy === THIS_COPY);
  const roots = (): DefaultsSource[] => (ownApps.length > 0 ? ownApps : apps).map((app) => app.root());
  const source = onlyOne(Class, registering.length > 0 ? registering : roots());
  if (source && isLasting) state.chosen.set(Class, source);
  return source;
}

/** The slice that registers a class, if exactly one does. */
export function soleSourceOf(Class: Class): DefaultsSource | undefined {
  const sources = activeApps().apps.flatMap((app) => app.registering(Class));
  return sources.length === 1 ? sources[0] : undefined;
}

/** The slice that registers a class in this app or fork, or else in an unrelated app. Never in a related fork. */
export function sourceSeenFrom(Class: Class, app: LiveApp): DefaultsSource | undefined {
  const own = app.registering(Class);
  const others = own.length > 0 ? [] : activeApps().apps.filter(({ graph }) => graph !== app.graph);
  return onlyOne(Class, [...own, ...others.flatMap((other) => other.registering(Class))]);
}

function activeApps(): { apps: LiveApp[]; isLasting: boolean } {
  const preferred = [...state.preferences].flatMap((preference) => preference());
  return preferred.length > 0 ? { apps: preferred, isLasting: false } : { apps: [...state.live], isLasting: true };
}

function onlyOne(Class: Class, sources: readonly DefaultsSource[]): DefaultsSource | undefined {
  if (sources.length < 2) return sources[0];
  const places = sources.map(({ app, slice }) => `slice ${quote(slice.name)} of ${app.title}`);
  const shown = places.length > 4 ? [...places.slice(0, 3), `${places.length - 3} more`] : places;
  const stop = sources.some(({ app }) => app !== sources[0]!.app) ? ', or stop the apps that you are done with' : '';
  throw new SlicewireError(
    'AMBIGUOUS',
    lines(
      `${plain(Class)} could take its defaults from ${list(shown, 'or')}.`,
      `Choose one with slice.build(${plain(Class)})${stop}.`,
    ),
  );
}
