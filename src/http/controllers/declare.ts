import { SlicewireError, createMarker, type Marker } from '../../index';
import { declarationOf, type Declaration } from './declarations';
import { whyUnread } from './unread';

/** One for each decorator. They hold no data. They let the wiring check find a decorator that has no effect. */
const markers = new Map<string, Marker<true>>();

/** A marker goes on members, so this one stands for the class. */
const WHOLE_CLASS = Symbol('class');

/** Where a decorator records what it says of a class, given as `(Class)`, or of a method, as `(prototype, name)`. */
export function declare(decorator: string, target: object, name?: string | symbol): Declaration {
  if (typeof name === 'object' || (name !== undefined && typeof target === 'function')) {
    const fix = typeof name === 'object' ? 'needs experimentalDecorators in tsconfig.json' : 'cannot go on a static';
    throw new SlicewireError('INVALID', `@${decorator} ${fix}.`);
  }
  const prototype: object = typeof target === 'function' ? target.prototype : target;
  markerOf(decorator).mark(true)(prototype, name ?? WHOLE_CLASS);
  const declaration = declarationOf(prototype, name);
  declaration.decorators.add(decorator);
  return declaration;
}

function markerOf(decorator: string): Marker<true> {
  if (!markers.has(decorator))
    markers.set(decorator, createMarker(decorator, { unread: (Class, slice) => whyUnread(decorator, Class, slice) }));
  return markers.get(decorator)!;
}
