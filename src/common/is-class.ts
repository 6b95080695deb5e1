/** True for any function with a prototype, since a compiler or a decorator may have made the class a plain function. */
export function isClass(value: unknown): value is abstract new (...args: never[]) => unknown {
  return typeof value === 'function' && value.prototype !== undefined;
}
