import type { Class } from '../index';

/** The class and its bases, the furthest base first. */
export function lineageOf(Class: Class): Class[] {
  const base = Object.getPrototypeOf(Class.prototype) as object | null;
  const isRoot = base === null || Object.getPrototypeOf(base) === null;
  return isRoot ? [Class] : [...lineageOf(base.constructor as Class), Class];
}
