import {
  dependenciesOf,
  type Component,
  type Constructor,
  type Overrides,
  type RequestScope,
  type Slice,
  type Token,
} from '../../index';

/**
 * An app's class for the context, the helpers, a part or a scope. Templates construct these as they run and cannot
 * await, so the dependencies are resolved beforehand.
 */
export class SupportClass {
  readonly key: string;
  readonly #owner: Slice;
  readonly #component: Component;
  readonly #hasDependencies: boolean;
  /** The dependencies that only a request scope can give. */
  readonly #scopedTokens: readonly Token[];

  constructor(owner: Slice, component: Component) {
    this.key = component.key!;
    this.#owner = owner;
    this.#component = component;
    this.#hasDependencies = dependenciesOf(component.Class).length > 0;
    this.#scopedTokens = this.#directTokens().filter((token) => owner.needsScope(token));
  }

  get hasScopedDependencies(): boolean {
    return this.#scopedTokens.length > 0;
  }

  /** Starts the dependencies that need no request. */
  async startDependencies(): Promise<void> {
    if (!this.#hasDependencies) return;
    const needsScope = this.#component.scope === 'request' || this.hasScopedDependencies;
    const tokens = needsScope
      ? this.#directTokens().filter((token) => !this.#scopedTokens.includes(token))
      : [this.key];
    for (const token of tokens) await this.#owner.resolve(token);
  }

  /** Resolves the request-scoped dependencies, to be passed to `construct`. */
  async resolveScopedValues(scope: RequestScope): Promise<Overrides> {
    const pairs: [Token, unknown][] = [];
    for (const token of this.#scopedTokens) pairs.push([token, await scope.resolve(token)]);
    return pairs;
  }

  construct(scopedValues: Overrides | undefined): object {
    const Class = this.#component.Class as Constructor<object>;
    return this.#hasDependencies ? this.#owner.build(Class, scopedValues) : new Class();
  }

  #directTokens(): Token[] {
    const dependencies = dependenciesOf(this.#component.Class);
    return dependencies.flatMap(({ token, kind }) => (kind === 'direct' && this.#owner.has(token) ? [token] : []));
  }
}
