import { canonicalToken } from '../classes/class-metadata';
import { didYouMean } from '../errors/suggestions';
import { lines, quote } from '../errors/wording';
import type { Binding } from '../modules/binding';
import { pathOf } from '../modules/slice-names';
import type { SliceNode } from '../modules/slice-node';
import type { Class, Token } from '../tokens/tokens';
import type { Graph } from './graph';

/** Finds bindings by token across the whole app, as overrides do. Forks ask again and again, so it remembers. */
export class TokenOwners {
  readonly #found = new Map<Token, readonly Binding[]>();

  /** `registerUnlisted` lets extensions bind a class that they use and no module lists. */
  constructor(
    private readonly graph: Graph,
    private readonly registerUnlisted: (Class: Class) => void,
  ) {}

  /** The binding in each slice that provides the token or imports it under a prefix. `'slice:key'` means one slice. */
  of(token: Token): readonly Binding[] {
    let bindings = this.#found.get(token);
    if (!bindings) {
      bindings = this.#anywhere(canonicalToken(token));
      const qualified = bindings.length === 0 ? this.qualified(token) : undefined;
      if (qualified) bindings = this.#in(qualified.slice, qualified.key);
      if (bindings.length > 0) this.#found.set(token, bindings);
    }
    return bindings;
  }

  /** Splits `'slice:key'`, if the app has such a slice. */
  qualified(token: Token): { slice: SliceNode; key: string } | undefined {
    if (typeof token !== 'string') return undefined;
    if (!token.includes(':')) return undefined;
    const names = this.graph.slices.flatMap((slice) => [slice.name, pathOf(slice)]);
    const name = names.find((each) => token.startsWith(`${each}:`));
    return name === undefined ? undefined : { slice: this.graph.slice(name), key: token.slice(name.length + 1) };
  }

  /** Says that no slice provides the token, and what comes nearest. */
  explainAbsence(token: Token): string {
    const { graph } = this;
    const qualified = this.qualified(token);
    if (qualified) {
      const { slice, key } = qualified;
      const imported = graph.find(slice, key);
      if (!imported) return `Slice ${quote(slice.name)} has no ${quote(key)}.${didYouMean(key, graph.keys(slice))}`;
      const owner = imported.slice.name;
      return `Slice ${quote(slice.name)} only imports ${quote(key)}. Name the slice that provides it: ${quote(`${owner}:${key}`)}.`;
    }
    const summary = `No slice provides ${quote(token)}.`;
    if (typeof token === 'string') {
      const prefixOf = (slice: SliceNode): string => (token.includes(':') ? `${slice.name}:` : '');
      return (
        summary +
        didYouMean(
          token,
          graph.slices.flatMap((slice) => graph.keys(slice).map((key) => prefixOf(slice) + key)),
        )
      );
    }
    const registered = graph.slices
      .flatMap(({ bindings }) => bindings)
      .find(({ recipe }) => recipe.kind === 'class' && canonicalToken(recipe.Class) === canonicalToken(token));
    return lines(summary, registered && `That class is registered as ${quote(registered.token)}. Use that token.`);
  }

  #anywhere(token: Token): Binding[] {
    if (typeof token === 'function') {
      this.graph.scanner.locate(token);
      this.registerUnlisted(token);
    }
    return [...new Set(this.graph.slices.flatMap((slice) => this.#in(slice, token)))];
  }

  #in(slice: SliceNode, token: Token): Binding[] {
    const isPrefixed =
      typeof token === 'string' && slice.imports.some(({ prefix }) => prefix && token.startsWith(prefix));
    const binding = isPrefixed ? this.graph.find(slice, token) : this.graph.scanner.ownBinding(slice, token);
    // The entries of a repeatable token have no names of their own, so they go by their classes.
    const repeated = [...slice.repeated.values()].flat();
    const byClass = repeated.filter(({ recipe }) => recipe.kind === 'class' && canonicalToken(recipe.Class) === token);
    return binding ? [binding, ...byClass] : byClass;
  }
}
