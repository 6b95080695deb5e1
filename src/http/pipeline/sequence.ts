import { isPromise } from '../../common/is-promise';

/** As `await`, but with no promise for a value that is already there. */
export function then<T>(value: T | PromiseLike<T>, next: (value: T) => unknown): unknown {
  return isPromise(value) ? Promise.resolve(value).then(next) : next(value);
}

/** Runs a step for each item, and waits only for those that give a promise. */
export function eachInOrder<T>(items: readonly T[], step: (item: T) => unknown, from = 0): unknown {
  for (let index = from; index < items.length; index++) {
    const result = step(items[index]!);
    if (!isPromise(result)) continue;
    return index === items.length - 1 ? result : then(result, () => eachInOrder(items, step, index + 1));
  }
  return undefined;
}

export function isObservable(value: unknown): boolean {
  const { subscribe, pipe } = (value ?? {}) as Record<string, unknown>;
  return typeof subscribe === 'function' && typeof pipe === 'function';
}
