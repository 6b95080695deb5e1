import { SlicewireError, dependenciesOf, type Constructor, type Slice, type Token } from '../../index';
import type { NestCore } from '../reading/nest-core';
import { toToken } from '../reading/references';
import type { Contexts } from './contexts';

interface LookupOptions {
  /** Whether to look in the module alone. It is the default. */
  readonly strict?: boolean;
  /** Whether to give every provider of the token, in a list. */
  readonly each?: boolean;
}

/** Nest's `Scope`. */
const SCOPES = { singleton: 0, transient: 1, request: 2 };

/** What Nest's `ModuleRef` is to the providers of one module. */
export class SliceModuleRef {
  constructor(
    private readonly slice: Slice,
    private readonly contexts: Contexts,
    private readonly core: NestCore,
    /** The slices that provide a token, in the order in which Nest meets their modules. */
    private readonly ownersOf: (token: Token) => Slice[],
  ) {}

  get(given: unknown, options: LookupOptions = {}): unknown {
    const token = toToken(given);
    const values = this.#slicesFor(token, options).map((slice) => slice.get(token));
    return options.each ? values : values[0];
  }

  async resolve(
    given: unknown,
    contextId = this.core.ContextIdFactory.create(),
    options: LookupOptions = {},
  ): Promise<unknown> {
    const token = toToken(given);
    const values = await Promise.all(
      this.#slicesFor(token, options).map((slice) => this.contexts.resolve(slice, token, contextId)),
    );
    return options.each ? values : values[0];
  }

  /** An instance of a class that no module lists. */
  async create<T>(Class: Constructor<T>, contextId = this.core.ContextIdFactory.create()): Promise<T> {
    const values: [Token, unknown][] = [];
    for (const { token, kind } of dependenciesOf(Class)) {
      if (kind === 'direct' && this.slice.has(token))
        values.push([token, await this.contexts.resolve(this.slice, token, contextId)]);
    }
    return this.slice.build(Class, values);
  }

  introspect(given: unknown): { scope: number } {
    const token = toToken(given);
    const [slice] = this.#slicesFor(token, { strict: false });
    const declared = slice!.components(() => false).find((component) => component.token === token)?.scope;
    return { scope: SCOPES[slice!.needsScope(token) ? 'request' : (declared ?? 'singleton')] };
  }

  registerRequestByContextId(request: unknown, contextId: object): void {
    this.contexts.registerRequest(request, contextId);
  }

  #slicesFor(token: Token, { strict = true, each = false }: LookupOptions): Slice[] {
    const owners = strict && !each ? [] : this.ownersOf(token);
    if (owners.length > 0) return each ? owners : owners.slice(-1);
    if (this.slice.has(token)) return [this.slice];
    const name = typeof token === 'function' ? token.name : String(token);
    const hint = strict && this.ownersOf(token).length > 0 ? ' Another module has it: pass { strict: false }.' : '';
    throw new SlicewireError('MISSING', `The ModuleRef of ${this.slice.module.name} finds no ${name}.${hint}`);
  }
}
