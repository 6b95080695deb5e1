import type { Supply } from '../decorators/construct';
import type { Class } from '../decorators/tokens';
import { THIS_COPY, sharedByCopies, type Copy } from '../errors/copies';
import { SlicewireError } from '../errors/errors';
import { lines, list, plain, quote } from '../errors/wording';
import type { ConstructionSite } from './construction-site';

/** A slice that `new` can take a class's defaults from. */
export interface Home {
  readonly app: AppHomes;
  readonly slice: { readonly name: string };
  readonly supply: Supply;
  /** For a `new` in the constructor of a class that this slice registers. */
  readonly site?: ConstructionSite;
}

/** An app or fork, as far as `new` needs to know it. It may belong to another copy of the library. */
export interface AppHomes {
  readonly title: string;
  readonly copy: Copy;
  /** The same for an app and its forks. */
  readonly family: object;
  registering(Class: Class): Home[];
  root(): Home;
}

const state = sharedByCopies('apps', () => ({
  /** The apps that are prepared or booted, and not stopped. Forks are not among them. */
  live: new Set<AppHomes>(),
  /** Each names the forks, if any, that take the place of the live apps at this moment. */
  preferences: new Set<() => readonly AppHomes[]>(),
  /** Where each class takes its defaults from, for as long as the live apps stay the same. */
  chosen: new WeakMap<Class, Home>(),
}));

export function addLiveApp(app: AppHomes): void {
  state.live.add(app);
  state.chosen = new WeakMap();
}

export function removeLiveApp(app: AppHomes): boolean {
  if (state.live.has(app)) state.chosen = new WeakMap();
  return state.live.delete(app);
}

/** Returns the function that undoes this. */
export function addPreference(preference: () => readonly AppHomes[]): () => void {
  state.preferences.add(preference);
  return () => void state.preferences.delete(preference);
}

/** The home that `chooseHome` gave before, if nothing has changed since. */
export function knownHomeOf(Class: Class): Home | undefined {
  return state.preferences.size === 0 ? state.chosen.get(Class) : undefined;
}

/** The slice that registers a class, or else the root of the only app. Undefined if no app is live. */
export function chooseHome(Class: Class): Home | undefined {
  const { apps, isLasting } = activeApps();
  const registering = apps.flatMap((app) => app.registering(Class));
  const ownApps = apps.filter(({ copy }) => copy === THIS_COPY);
  const roots = (): Home[] => (ownApps.length > 0 ? ownApps : apps).map((app) => app.root());
  const home = onlyOne(Class, registering.length > 0 ? registering : roots());
  if (home && isLasting) state.chosen.set(Class, home);
  return home;
}

/** The slice that registers a class, if exactly one does. */
export function soleHomeOf(Class: Class): Home | undefined {
  const homes = activeApps().apps.flatMap((app) => app.registering(Class));
  return homes.length === 1 ? homes[0] : undefined;
}

/** The slice that registers a class in this app or fork, or else in an unrelated app. Never in a related fork. */
export function homeOf(Class: Class, app: AppHomes): Home | undefined {
  const own = app.registering(Class);
  const others = own.length > 0 ? [] : activeApps().apps.filter(({ family }) => family !== app.family);
  return onlyOne(Class, [...own, ...others.flatMap((other) => other.registering(Class))]);
}

function activeApps(): { apps: AppHomes[]; isLasting: boolean } {
  const preferred = [...state.preferences].flatMap((preference) => preference());
  return preferred.length > 0 ? { apps: preferred, isLasting: false } : { apps: [...state.live], isLasting: true };
}

function onlyOne(Class: Class, homes: readonly Home[]): Home | undefined {
  if (homes.length < 2) return homes[0];
  const places = homes.map(({ app, slice }) => `slice ${quote(slice.name)} of ${app.title}`);
  const shown = places.length > 4 ? [...places.slice(0, 3), `${places.length - 3} more`] : places;
  const stop = homes.some(({ app }) => app !== homes[0]!.app) ? ', or stop the apps that you are done with' : '';
  throw new SlicewireError(
    'AMBIGUOUS',
    lines(
      `${plain(Class)} could take its defaults from ${list(shown, 'or')}.`,
      `Choose one with slice.build(${plain(Class)})${stop}.`,
    ),
  );
}
