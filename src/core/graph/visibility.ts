import { list, quote } from '../errors/wording';
import { Binding } from '../modules/binding';
import type { Import, SliceNode } from '../modules/slice-node';
import type { TokenList } from '../modules/token-list';
import type { Scanner } from '../scanning/scanner';
import type { Token } from '../tokens/tokens';

/** Answers which binding a token means in a slice. */
export class Visibility {
  // What one search has met beyond its first slice. Modules may import each other, so a search can come round again.
  readonly #met = new Map<object, Map<Token, Binding | undefined>>();
  readonly #clashes: Binding[] = [];

  constructor(
    readonly globals: readonly SliceNode[],
    private readonly scanner: Scanner,
  ) {}

  /** Own bindings, then imports, then ancestors' shared tokens, then global exports. */
  find(slice: SliceNode, token: Token): Binding | undefined {
    if (typeof token === 'function') this.scanner.locate(token);
    return this.scanner.ownBinding(slice, token) ?? this.#search(() => this.#notOwn(slice, token));
  }

  /** What the source of an import offers under this token, before any `keys` or prefix. */
  offered({ source, fromParent }: Pick<Import, 'source' | 'fromParent'>, token: Token): Binding | undefined {
    if (typeof token === 'function') this.scanner.locate(token);
    return this.#search(() => (fromParent ? this.#seen(source, token) : this.#exported(source, token)));
  }

  /** What a slice's imports alone give. A class takes no prefix, so prefixed imports of one do not count here. */
  importedBy(slice: SliceNode, token: Token): Binding | undefined {
    const imports = slice.imports.filter(({ prefix }) => typeof token === 'string' || prefix === '');
    return this.scanner.ownBinding(slice, token) ?? this.#search(() => this.#imported(slice, imports, token));
  }

  #search(run: () => Binding | undefined): Binding | undefined {
    try {
      return run();
    } finally {
      if (this.#met.size > 0) this.#met.clear();
    }
  }

  #seen(slice: SliceNode, token: Token): Binding | undefined {
    return this.scanner.ownBinding(slice, token) ?? this.#lookOnce(slice, token, () => this.#notOwn(slice, token));
  }

  #lookOnce(place: SliceNode | readonly Import[], token: Token, look: () => Binding | undefined): Binding | undefined {
    let met = this.#met.get(place);
    if (!met) this.#met.set(place, (met = new Map()));
    if (!met.has(token)) met.set(token, undefined).set(token, look());
    return met.get(token);
  }

  #notOwn(slice: SliceNode, token: Token): Binding | undefined {
    let found = this.#imported(slice, slice.imports, token);
    for (let above = slice.parent; above && !found; above = above.parent) {
      found = this.#selected(above.shared, above, false, token);
    }
    if (found) return found;
    for (const global of this.globals) found = this.#agreedOrClash(slice, token, found, this.#exported(global, token));
    return found;
  }

  #imported(slice: SliceNode, imports: readonly Import[], token: Token): Binding | undefined {
    let found: Binding | undefined;
    for (const { source, fromParent, keys, prefix } of imports) {
      const inner = withoutPrefix(token, prefix);
      if (inner === undefined) continue;
      const binding = keys ? this.#selected(keys, source, !fromParent, inner) : this.#view(source, !fromParent, inner);
      found = this.#agreedOrClash(slice, token, found, binding);
    }
    return found;
  }

  #exported(slice: SliceNode, token: Token): Binding | undefined {
    const listed = this.#selected(slice.exports, slice, false, token);
    if (listed || slice.reexports.length === 0) return listed;
    return this.#lookOnce(slice.reexports, token, () => this.#imported(slice, slice.reexports, token));
  }

  #view(slice: SliceNode, fromOutside: boolean, token: Token): Binding | undefined {
    return fromOutside ? this.#exported(slice, token) : this.#seen(slice, token);
  }

  /** A listed token passes, and so does the other name of a listed bare class. */
  #selected(listed: TokenList, slice: SliceNode, fromOutside: boolean, token: Token): Binding | undefined {
    if (listed.tokens.has(token)) return this.#view(slice, fromOutside, token);
    if (listed.tokens.size === 0) return undefined;
    for (const otherName of listed.otherNamesOf(token, (Class) => this.scanner.keyOf(Class))) {
      const binding = this.#view(slice, fromOutside, otherName);
      if (binding?.key === undefined) continue;
      // Its own class may come back to a slice under a prefix, and that is not its key.
      if (binding.slice === slice && slice.own.get(token) !== binding) continue;
      const named = this.#view(slice, fromOutside, token);
      // Behind two prefixes, one class may stand for two components; each key still means its own.
      if (named === binding || (named?.recipe.kind === 'clash' && token === binding.token)) return binding;
    }
    return undefined;
  }

  /** One binding if the two agree, else a binding that reports the clash to whoever needs it. */
  #agreedOrClash(slice: SliceNode, token: Token, one?: Binding, other?: Binding): Binding | undefined {
    if (!one || !other || one === other || slice.adapted || one.recipe.kind === 'clash') return one ?? other;
    if (other.recipe.kind === 'clash') return other;
    let clash = this.#clashes.find((known) => known.slice === slice && known.token === token);
    if (!clash) {
      this.#clashes.push((clash = new Binding(slice, token, { kind: 'clash' }, 'singleton')));
      const owners = list([quote(one.slice.name), quote(other.slice.name)]);
      const summary = `Slice ${quote(slice.name)} imports ${quote(token)} from both ${owners}.`;
      const prefixed =
        typeof token === 'string' ? ', or give one a prefix: { from, as: … }' : ', or inject it by its key';
      const fix = `In ${slice.title}, import it from only one with { from, keys: [ … ] }${prefixed}.`;
      clash.addFault({ code: 'DUPLICATE', slice, summary, fix });
    }
    return clash;
  }
}

/** The token as the source of an import knows it. Only string keys take a prefix. */
export function withoutPrefix(token: Token, prefix: string): Token | undefined {
  if (prefix === '' || typeof token !== 'string') return token;
  return token.startsWith(prefix) ? token.slice(prefix.length) : undefined;
}

export function withPrefix(token: Token, prefix: string): Token {
  return typeof token === 'string' ? prefix + token : token;
}
