import type { Instance } from '../lifecycle/instance';
import type { Binding, Overridden } from '../modules/binding';
import type { ScopeStore } from './scope-store';

/** The singletons and the overrides of one app or fork. */
export class InstanceStore {
  /** The singletons that exist, and the overrides that have been handed out. */
  readonly #instances = new Map<Binding, Instance>();
  readonly #overrides: Map<Binding, unknown>;
  /** Bindings that have had a value here which is not kept: transient, request-scoped or stopped ones. */
  #used: Set<Binding> | undefined;

  /** `onChange` is called when a value goes or is overridden. A fork starts with the overrides of its original. */
  constructor(
    private readonly onChange: () => void,
    original?: InstanceStore,
  ) {
    this.#overrides = new Map(original && original.#overrides.size > 0 ? original.#overrides : undefined);
  }

  get overrides(): Overridden {
    return this.#overrides;
  }

  /** The value that exists already, if any: a singleton, an override, or one of this scope's. */
  find(binding: Binding, scope: ScopeStore | undefined): Instance | undefined {
    const instance = this.#instances.get(binding);
    if (instance) return instance;
    if (this.#overrides.size === 0 || !this.#overrides.has(binding))
      return binding.scope === 'request' ? scope?.read(binding) : undefined;
    const override = { binding, value: this.#overrides.get(binding) };
    this.#instances.set(binding, override);
    return override;
  }

  get(binding: Binding): Instance | undefined {
    return this.#instances.get(binding);
  }

  has(binding: Binding): boolean {
    return this.#instances.has(binding);
  }

  all(): Instance[] {
    return [...this.#instances.values()];
  }

  /** Keeps an instance for as long as its binding's scope says. */
  keep(instance: Instance, scope?: ScopeStore): void {
    const { binding } = instance;
    if (binding.scope === 'singleton') this.#instances.set(binding, instance);
    else this.markUsed(binding);
    if (binding.scope === 'request') scope!.write(binding, instance.value);
  }

  /** Gives what it has removed. */
  remove(matches: (instance: Instance) => boolean): Instance[] {
    const removed = this.all().filter(matches);
    for (const { binding } of removed) this.#instances.delete(binding);
    this.onChange();
    return removed;
  }

  override(binding: Binding, value: unknown): void {
    this.#overrides.set(binding, value);
    this.onChange();
  }

  markUsed(binding: Binding): void {
    (this.#used ??= new Set()).add(binding);
  }

  hasUsed(binding: Binding): boolean {
    return this.#instances.has(binding) || (this.#used?.has(binding) ?? false);
  }
}
