import { canonicalToken } from '../classes/class-metadata';
import { providerOptionsOf } from '../decorators/provider';
import type { Binding } from '../modules/binding';
import type { SliceNode } from '../modules/slice-node';
import type { Scanner } from '../scanning/scanner';
import type { Class } from '../tokens/tokens';

/** Knows which slices construct a class, under whatever token. `new` takes the class's defaults from there. */
export class Registrars {
  readonly #byClass = new Map<Class, Set<SliceNode>>();
  /** How many of the bindings are in the index. Scanning adds more. */
  #indexed = 0;

  constructor(
    private readonly bindings: readonly Binding[],
    private readonly scanner: Scanner,
  ) {}

  of(Class: Class): ReadonlySet<SliceNode> | undefined {
    if (providerOptionsOf(Class)) this.scanner.loadProviders();
    this.scanner.locate(canonicalToken(Class));
    while (this.#indexed < this.bindings.length) {
      const { recipe, token, slice } = this.bindings[this.#indexed++]!;
      if (recipe.kind === 'class' ? recipe.isUnlisted : recipe.kind !== 'provider') continue;
      const Registered = canonicalToken(recipe.kind === 'class' ? recipe.Class : (token as Class));
      this.#byClass.set(Registered, (this.#byClass.get(Registered) ?? new Set()).add(slice));
    }
    return this.#byClass.get(canonicalToken(Class));
  }
}
