// The directive is a doc comment so that it stays in the declarations, which must compile without RxJS too.
/* eslint-disable @typescript-eslint/ban-ts-comment */
/** @ts-ignore RxJS is an optional peer. */
export type Observable<T> = import('rxjs').Observable<T>;

/**
 * What a `Subscribable` tells of its values.
 *
 * @example
 * const observer: Observer<boolean> = { next: console.log, error: console.error, complete() {} };
 */
export interface Observer<T> {
  next(value: T): void;
  error(error: unknown): void;
  complete(): void;
}

/**
 * An Observable of any copy of RxJS.
 *
 * @example
 * const allowed: Subscribable<boolean> = of(true);
 */
export interface Subscribable<T> {
  subscribe(observer: Observer<T>): { unsubscribe(): void };
}
