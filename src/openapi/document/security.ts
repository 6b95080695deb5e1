import { SlicewireError, didYouMean } from '../../index';
import type { SecurityRequirement } from '../annotations/doc';
import type { OpenApiOptions } from './options';
import type { Security } from './types';

/** These are also the names that `@ApiBearerAuth()` and `@ApiBasicAuth()` use. */
const BUILT_IN = { bearer: { type: 'http', scheme: 'bearer' }, basic: { type: 'http', scheme: 'basic' } };

/** The security schemes of one document: those in the options, and the built-in ones that it uses. */
export class SecuritySchemes {
  readonly #schemes: Map<string, object>;

  constructor(declared: OpenApiOptions['securitySchemes'] = {}) {
    this.#schemes = new Map(Object.entries(declared));
  }

  /** The requirements in OpenAPI's form. It refuses the name of an unknown scheme. */
  require(requirements: readonly SecurityRequirement[]): Security {
    const security = requirements.map((each) => (typeof each === 'string' ? { [each]: [] } : each));
    for (const name of security.flatMap(Object.keys)) {
      if (this.#schemes.has(name)) continue;
      if (!Object.hasOwn(BUILT_IN, name)) throw this.#unknown(name);
      this.#schemes.set(name, Reflect.get(BUILT_IN, name));
    }
    return security;
  }

  all(): Record<string, object> | undefined {
    return this.#schemes.size > 0 ? Object.fromEntries(this.#schemes) : undefined;
  }

  #unknown(name: string): SlicewireError {
    const hint = didYouMean(name, [...this.#schemes.keys(), ...Object.keys(BUILT_IN)]);
    const sentences = [`There is no security scheme '${name}'.`, hint?.trim(), 'Add it to the option securitySchemes.'];
    return new SlicewireError('INVALID', sentences.filter(Boolean).join(' '));
  }
}
