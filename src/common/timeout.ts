/** `setTimeout` fires at once if it is given more milliseconds than this. */
export const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** Rejects with the error that `onTimeout` makes if the work takes too long. The work itself goes on. */
export function withTimeout<T>(work: Promise<T>, milliseconds: number, onTimeout: () => Error): Promise<T> {
  if (milliseconds >= LONGEST_TIMEOUT) return work;
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(onTimeout()), milliseconds);
    void work.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
