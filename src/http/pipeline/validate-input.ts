import type { Constructor, RequestScope, Slice } from '../../index';
import { validate, type ValidateOptions, type Validation } from '../../validation/index';
import type { Exchange } from '../exchange';
import { REQUEST } from '../server/visit';

/** A route's tokens do not tell what its constraints need, so a request with no scope gets one when they ask. */
class Wiring implements ValidateOptions {
  readonly slice: Slice;
  readonly maxDepth: number;
  readonly maxFields: number;
  // Private, since `validate` takes any other field for an unknown option.
  readonly #exchange: Exchange;
  #opened: RequestScope | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
    this.slice = exchange.slice;
    this.maxDepth = exchange.options.limits.depth;
    // The body and the query have met the limit on fields already.
    this.maxFields = Number.MAX_SAFE_INTEGER;
  }

  get scope(): RequestScope | undefined {
    const { slice, scope, req } = this.#exchange;
    return scope ?? (this.#opened ??= slice?.createScope(slice.has(REQUEST) ? [[REQUEST, req]] : undefined));
  }

  get opened(): RequestScope | undefined {
    return this.#opened;
  }
}

/** Validates with the slice's injectable constraints, request-scoped ones too. */
export async function validateInput<T extends object>(
  exchange: Exchange,
  Class: Constructor<T>,
  input: unknown,
): Promise<Validation<T>> {
  const wiring = new Wiring(exchange);
  try {
    return await validate(Class, input, wiring);
  } finally {
    if (wiring.opened) await wiring.opened.dispose().catch((error) => exchange.logError(error));
  }
}
