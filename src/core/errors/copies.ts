import { list } from './wording';

/** Raise this when the shape of anything given to `sharedByCopies` changes. Copies share only under the same number. */
const FORMAT = 1;

/** One loaded copy of the library. A monorepo or `jest.resetModules()` can bring several into a process. */
export interface Copy {
  readonly location: string;
  readonly format: number;
  /** The names of the markers that it has made, which tell what optional entry points it has loaded. */
  readonly markerNames: Set<string>;
}

export const THIS_COPY: Copy = {
  location: typeof __dirname === 'string' ? __dirname : 'a bundle',
  format: FORMAT,
  markerNames: new Set(),
};

const copies = globalValue('slicewire.copies', (): Copy[] => []);
copies.push(THIS_COPY);

/** One value for all copies of the library, so that each can use the classes and apps of the others. */
export function sharedByCopies<T>(name: string, create: () => T): T {
  return globalValue(`slicewire.${FORMAT}.${name}`, create);
}

/** Says that two copies are loaded and what to do about it, or nothing if this is the only one. */
export function describeCopies(other = copies.findLast((copy) => copy !== THIS_COPY)): string | undefined {
  if (!other) return undefined;
  return other.location === THIS_COPY.location
    ? 'Two copies of Slicewire are loaded from one folder, as after jest.resetModules(). Load the app and all its classes on the same side of the reset.'
    : `Two copies of Slicewire are loaded, from ${list([THIS_COPY.location, other.location])}. Install one: npm ls slicewire slicewire-core shows who asks for each.`;
}

/** As `describeCopies`, for a copy whose decorators this one cannot read. */
export function describeIncompatibleCopy(): string | undefined {
  const other = copies.findLast(({ format }) => format !== FORMAT);
  return other && describeCopies(other);
}

function globalValue<T>(name: string, create: () => T): T {
  const key = Symbol.for(name);
  if (!Object.hasOwn(globalThis, key)) Object.defineProperty(globalThis, key, { value: create() });
  return Reflect.get(globalThis, key);
}
