import type { Constructor, RequestScope, Slice } from '../../index';
import { validateAsNeeded, type Policy, type ValidateOptions, type Validation } from '../../validation/index';
import { REQUEST, type RequestContext } from '../context/request-context';

/** The options for `validate`. If a constraint needs a scope and the request has none, they open one for it. */
class RequestValidateOptions implements ValidateOptions {
  readonly slice: Slice;
  readonly maxDepth: number;
  readonly maxFields: number;
  readonly #context: RequestContext;
  #ownScope: RequestScope | undefined;

  constructor(
    context: RequestContext,
    readonly policy: Policy | undefined,
  ) {
    this.#context = context;
    this.slice = context.slice;
    this.maxDepth = context.options.limits.depth;
    // The body and the query have met the limit on fields already.
    this.maxFields = Number.MAX_SAFE_INTEGER;
  }

  get scope(): RequestScope | undefined {
    const { slice, scope, req } = this.#context;
    return scope ?? (this.#ownScope ??= slice?.createScope(slice.has(REQUEST) ? [[REQUEST, req]] : undefined));
  }

  get ownScope(): RequestScope | undefined {
    return this.#ownScope;
  }
}

/** Validates with the slice's injectable constraints, request-scoped ones too. It gives a promise only if it must wait. */
export function validateInput<T extends object>(
  context: RequestContext,
  Class: Constructor<T>,
  input: unknown,
  policy?: Policy,
): Validation<T> | Promise<Validation<T>> {
  const options = new RequestValidateOptions(context, policy);
  let validation: Validation<T> | Promise<Validation<T>>;
  try {
    validation = validateAsNeeded(Class, input, options);
  } catch (error) {
    validation = Promise.reject(error);
  }
  if (!options.ownScope) return validation;
  const { ownScope } = options;
  return Promise.resolve(validation).finally(() => ownScope.dispose().catch((error) => context.logError(error)));
}
