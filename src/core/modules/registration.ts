import { isClass } from '../../common/is-class';
import { canonicalToken, isInjectableClass, metadataOf, prototypeOf } from '../classes/class-metadata';
import { keyOf, scopeOf } from '../classes/component-options';
import { fromNestScope, nestModuleListsOf } from '../classes/nest-metadata';
import type { AliasEntry, ClassEntry, FactoryEntry, ValueEntry, When } from '../decorators/entries';
import { moduleOptionsOf } from '../decorators/module';
import { outputsOf, providerOptionsOf, type ProviderOptions } from '../decorators/provider';
import { isRepeatable } from '../decorators/repeatable';
import { didYouMean } from '../errors/suggestions';
import { plain, quote } from '../errors/wording';
import { Scope } from '../tokens/scope';
import { isToken, type Class, type Token } from '../tokens/tokens';
import { Binding, type ProviderRecipe, type Recipe } from './binding';
import type { ExtensionHooks } from './extension-hooks';
import type { SliceNode } from './slice-node';

type ObjectEntry = Partial<ClassEntry & ValueEntry & AliasEntry & FactoryEntry & { supplied: boolean }>;

const WAYS = ['useClass', 'useValue', 'useExisting', 'useFactory', 'supplied'] as const;
const OPTIONS = [...WAYS, 'provide', 'scope', 'when', 'shared', 'inject', 'dispose'];
/** An alias lives as long as its target, so no scope is right for it. */
const FIXED_SCOPES: Record<string, string> = { useValue: 'singleton', supplied: 'request', useExisting: 'none' };
const SCOPES: readonly unknown[] = Object.values(Scope);

/** Turns a slice's `providers` into bindings. */
export class Registration {
  /** The tokens of the lists that have been read so far, which later lists and scanned files do not replace. */
  #listedEarlier: ReadonlySet<Token> | undefined;
  /** Subclasses that a decorator made. Each takes the key of its class, unless an entry has that. */
  readonly #borrowingKeys: [string, Binding][] = [];

  constructor(
    private readonly slice: SliceNode,
    private readonly env: string,
    private readonly everyBinding: Binding[],
  ) {}

  /** A dynamic module's entries come first, and those of its class only fill the gaps. */
  addAll(): void {
    for (const { providers, controllers } of this.slice.declarations.toReversed()) {
      this.#listedEarlier = new Set(this.slice.own.keys());
      for (const entries of [providers, controllers]) if (Array.isArray(entries)) this.#add(entries);
    }
    for (const [key, binding] of this.#borrowingKeys) {
      if (this.slice.own.has(key)) continue;
      binding.nameAs(key);
      this.slice.own.set(key, binding);
    }
    if (this.slice.declarations.some(({ scan }) => scan)) this.#listedEarlier = new Set(this.slice.own.keys());
  }

  /** Whether the module's own entries bind this token. They beat whatever is scanned. */
  lists(token: Token): boolean {
    return this.#listedEarlier!.has(token);
  }

  /** A class that the slice has already, from an entry or another file, gets one more key and no second instance. */
  addScanned(key: string, Class: Class): void {
    let binding = this.slice.own.get(canonicalToken(Class));
    if (!binding) this.#bind((binding = this.#classBinding(Class, Class, undefined)));
    // An index file that passes a class on does not name it.
    if (binding.key === undefined || (/(^|\.)index$/.test(binding.key) && !this.lists(binding.key)))
      binding.nameAs(key);
    this.#bindName(key, binding);
  }

  /** For a class that an extension needs, and that no module lists. */
  addUnlisted(Class: Class): void {
    this.#bind(this.#classBinding(Class, Class, undefined, Class, true));
  }

  addScannedProvider(Class: Class): void {
    const options = providerOptionsOf(Class)!;
    const namesake = this.slice.providers.get(options.name);
    if (!this.slice.own.has(canonicalToken(Class)) && !(namesake && this.lists(namesake.token)))
      this.#addProvider(Class, options);
  }

  /** Holds the faults of a file that gave no component. */
  addBroken(key: string): Binding {
    const binding = new Binding(this.slice, key, { kind: 'broken' }, 'singleton');
    this.#bind(binding);
    return binding;
  }

  #add(entry: unknown): void {
    if (isInjectableClass(entry)) this.#addClass(entry);
    else if (Array.isArray(entry)) for (const item of entry) this.#add(item);
    else if (isClass(entry)) this.#addClass(entry);
    else if ('provide' in Object(entry)) this.#addObject(entry as ObjectEntry);
    else if ('extension' in Object(entry)) this.#addExtension((entry as { extension: ExtensionHooks }).extension);
    else this.slice.reject('providers', entry, 'List classes there, or entries such as { provide, useValue }.');
  }

  #addExtension(extension: ExtensionHooks): void {
    this.slice.extensions.push(extension);
    this.#add(extension.entries?.(this.env, { isRoot: !this.slice.parent }) ?? []);
  }

  #addClass(Class: Class): void {
    const provider = providerOptionsOf(Class);
    if (provider) return this.#addProvider(Class, provider);
    if (moduleOptionsOf(Class))
      return this.slice.reject('providers', Class, 'It is a module. Move it to imports or slices.');
    if (!isInjectableClass(Class) && !this.slice.adapted && nestModuleListsOf(Class).length > 0) {
      const summary = `${this.slice.title} has the Nest module ${plain(Class)} in providers, where it provides nothing.`;
      this.#warn(summary, "Import Module from 'slicewire' in its file, and move it to imports.");
    }
    const binding = this.#classBinding(Class, Class, undefined);
    const key = keyOf(Class);
    if (!this.#bind(binding) || key === undefined) return;
    if (!metadataOf(Class)?.options) return void this.#borrowingKeys.push([key, binding]);
    binding.nameAs(key);
    this.#bindName(key, binding);
  }

  #addProvider(Class: Class, { name, after = [], when }: ProviderOptions): void {
    const { slice } = this;
    if (typeof name !== 'string') return slice.reject('providers', Class, "Name it: @Provider({ name: '…' }).");
    const outputs = outputsOf(Class, name).filter(({ token }) => this.#isToken(token, `@Provides of ${plain(Class)}`));
    if (!this.#applies(when)) {
      for (const token of [name, Class, ...outputs.map(({ token }) => token as Token)])
        slice.inOtherEnvironments.add(canonicalToken(token));
      return;
    }
    const instance = new Binding(
      slice,
      canonicalToken(Class),
      { kind: 'class', Class, prepares: name },
      'singleton',
      true,
    );
    const recipe: ProviderRecipe = { kind: 'provider', name, instance, after: [after].flat(), outputs: [] };
    const provider = new Binding(slice, canonicalToken(Class), recipe, 'singleton', true);
    if (!this.#bind(provider)) return;
    const namesake = slice.providers.get(name);
    if (namesake)
      return this.#duplicate(namesake, `Slice ${quote(slice.name)} has two providers named ${quote(name)}.`);
    slice.providers.set(name, provider);
    for (const output of outputs) {
      const binding = new Binding(
        slice,
        canonicalToken(output.token as Token),
        { kind: 'output', provider, output },
        'singleton',
      );
      recipe.outputs.push(binding);
      this.#bind(binding);
    }
  }

  #addObject(entry: ObjectEntry): void {
    const { provide } = entry;
    if (!this.#isToken(provide, "an entry's provide")) return;
    for (const option in entry) {
      if (OPTIONS.includes(option)) continue;
      this.slice.reject(
        `the entry of ${quote(provide)}`,
        option,
        `There is no such option.${didYouMean(option, OPTIONS)}`,
      );
    }
    if (!this.#applies(entry.when)) return void this.slice.inOtherEnvironments.add(canonicalToken(provide));
    const earlier = isRepeatable(provide) ? (this.slice.repeated.get(provide) ?? []) : undefined;
    // The first entry of a repeatable token answers to it, and each later one gets a token of its own.
    const binding = this.#objectBinding(earlier?.length ? Symbol(plain(provide)) : canonicalToken(provide), entry);
    if (!binding) return;
    this.#bind(binding);
    if (earlier) this.slice.repeated.set(provide, [...earlier, binding]);
    if (entry.shared) this.slice.shared.tokens.add(binding.token);
  }

  #objectBinding(token: Token, entry: ObjectEntry): Binding | void {
    const { slice } = this;
    const create = (recipe: Recipe, scope: Scope, starts?: boolean): Binding =>
      new Binding(slice, token, recipe, scope, starts, slice.adapted?.rulesOf(entry));
    const ways = WAYS.filter((way) => way in entry && (way !== 'supplied' || entry.supplied));
    const misplaced = !('useFactory' in entry) && ['inject', 'dispose'].find((option) => option in entry);
    if (misplaced) slice.reject(`the entry of ${quote(token)}`, misplaced, 'That option goes only with useFactory.');
    const fixedScope = ways.length === 1 ? FIXED_SCOPES[ways[0]!] : undefined;
    if (fixedScope && entry.scope !== undefined && fromNestScope(entry.scope) !== fixedScope) {
      const summary = `The scope in ${slice.title}'s entry of ${quote(token)} has no effect beside ${ways[0]}.`;
      this.#warn(summary, 'Remove it, or make the value with useClass or useFactory.');
    }
    switch (ways.length === 1 && ways[0]) {
      case 'useValue':
        return create({ kind: 'value', value: entry.useValue }, 'singleton');
      case 'useExisting':
        // An alias keeps nothing itself, so it lives as long as its target.
        return create({ kind: 'alias', target: entry.useExisting }, 'transient');
      case 'supplied':
        return create({ kind: 'supplied' }, 'request');
      case 'useClass': {
        const Class = entry.useClass;
        if (isClass(Class) && !providerOptionsOf(Class)) return this.#classBinding(token, Class, entry.scope, entry);
        const fix = isClass(Class) ? 'List a @Provider class by itself in providers.' : 'Give a class.';
        return slice.reject(`useClass of ${quote(token)}`, Class, fix);
      }
      case 'useFactory': {
        const { useFactory, inject = [] } = entry;
        if (typeof useFactory !== 'function')
          return slice.reject(`useFactory of ${quote(token)}`, useFactory, 'Give a function.');
        if (!Array.isArray(inject)) return slice.reject(`inject of ${quote(token)}`, inject, 'Write inject: [ … ].');
        const isAsync = Reflect.get(useFactory, Symbol.toStringTag) === 'AsyncFunction';
        return create({ kind: 'factory', entry: entry as FactoryEntry }, this.#scope(token, entry.scope), isAsync);
      }
      default:
        return slice.reject('providers', token, `Give its entry exactly one of ${WAYS.join(', ')}.`);
    }
  }

  #classBinding(token: Token, Class: Class, scope: unknown, entry: object = Class, isUnlisted = false): Binding {
    const chosen = this.#scope(token, scope ?? scopeOf(Class));
    const recipe: Recipe = { kind: 'class', Class, hasOwnScope: scope !== undefined, isUnlisted };
    const starts = Reflect.has(prototypeOf(Class), 'onModuleInit');
    return new Binding(this.slice, canonicalToken(token), recipe, chosen, starts, this.slice.adapted?.rulesOf(entry));
  }

  #scope(token: Token, given: unknown = 'singleton'): Scope {
    const scope = fromNestScope(given);
    if (SCOPES.includes(scope)) return scope as Scope;
    this.slice.reject(`the scope of ${quote(token)}`, scope, "Use 'singleton', 'transient' or 'request'.");
    return 'singleton';
  }

  #isToken(token: unknown, place: string): token is Token {
    if (!isToken(token)) this.slice.reject(place, token, 'Give a key, a symbol or a class.');
    return isToken(token);
  }

  #applies(when: When | undefined): boolean {
    if (when === undefined) return true;
    return typeof when === 'function' ? when(this.env) : [when].flat().includes(this.env);
  }

  #bind(binding: Binding): boolean {
    const isFirst = this.#bindName(binding.token, binding);
    if (!isFirst) return false;
    this.slice.bindings.push(binding);
    this.everyBinding.push(binding);
    return true;
  }

  #bindName(token: Token, binding: Binding): boolean {
    if (this.lists(token)) return false;
    const earlier = this.slice.own.get(token);
    if (earlier) this.#duplicate(earlier, `${quote(token)} is bound twice in slice ${quote(this.slice.name)}.`);
    else this.slice.own.set(token, binding);
    return !earlier;
  }

  #warn(summary: string, fix: string): void {
    this.slice.warnings.push({ code: 'IGNORED', slice: this.slice, summary, fix });
  }

  #duplicate(earlier: Binding, summary: string): void {
    const fix = `Remove one from the providers of ${this.slice.title}, or keep each to its environments with when.`;
    earlier.addFault({ code: 'DUPLICATE', slice: this.slice, summary, fix });
  }
}
