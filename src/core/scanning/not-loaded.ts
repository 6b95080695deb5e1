import { NotReadyError } from '../errors/errors';
import { lines, quote } from '../errors/wording';

/** A lookup met a file that only `import()` can load. Asynchronous callers wait for it and look again. */
export class NotLoadedError extends NotReadyError {
  readonly #loading: Promise<unknown>;

  constructor(path: string, slice: string, loading: Promise<unknown>) {
    super(
      lines(
        `The file ${quote(path)} of slice ${quote(slice)} cannot be loaded synchronously here.`,
        'Use await resolve(…) or boot, or call await app.preload() first.',
      ),
    );
    this.name = 'NotReadyError';
    this.#loading = loading;
  }

  get loading(): Promise<unknown> {
    return this.#loading;
  }
}
