import type { Class, Token } from '../tokens/tokens';
import type { DynamicModule, FactoryEntry } from './entries';

/**
 * A token that a module provides, whether or not it exports it.
 *
 * @example
 * const address: BindingAddress = { module: Billing, token: Invoices };
 */
export interface BindingAddress {
  /** The value that lists the module. */
  readonly module: object;
  readonly token: Token;
}

/**
 * How a class or entry of another framework's module differs from one of ours.
 *
 * @example
 * const rules: BindingRules = { phase: 1, spreadsScope: true };
 */
export interface BindingRules {
  /**
   * Its hooks run in phases across the app: `boot` constructs all that have a phase before any `onModuleInit`, and each
   * stop hook runs everywhere before the next. Lower numbers start first and stop last, and equal ones side by side.
   */
  readonly phase?: number;
  /** Its phase for the stop hooks, if that differs. */
  readonly stopPhase?: number;
  /** A singleton that needs a request-scoped value becomes request-scoped, where ours would be a problem. */
  readonly spreadsScope?: boolean;
  /** Each fork makes its own, and so its own of all that depends on it. */
  readonly perFork?: boolean;
  /** Built before it, though it does not inject them. */
  readonly after?: readonly BindingAddress[];
  /** Built wherever it is, and shared between forks only together with it, as suits a pool and what closes it. */
  readonly companions?: readonly BindingAddress[];
  /** What to inject at a parameter's index or a field's name, in place of what the class says. `undefined` is nothing. */
  readonly dependencies?: ReadonlyMap<
    number | string | symbol,
    NonNullable<FactoryEntry['inject']>[number] | undefined
  >;
}

/**
 * Another framework's module, in our terms. It imports whole modules, and of two that offer a token the first wins.
 *
 * @example
 * const adapted: AdaptedModule = { module: Billing, providers: [Invoices], rulesOf: () => ({ phase: 0 }) };
 */
export interface AdaptedModule extends DynamicModule {
  /** What the slice is known by, if a promise or the like may list the same module. */
  readonly reference?: Class | DynamicModule;
  /** Asked for each class and entry that the slice registers. */
  rulesOf(entry: Class | object): BindingRules | undefined;
}

/**
 * Says what to read in the place of each foreign module below a dynamic module, by the value that lists it. It is called
 * once for each app, with that app's `replace` option.
 *
 * @example
 * const adapter: ModuleAdapter = () => new Map([[Billing, adapted]]);
 * await boot({ module: App, adapter });
 */
export type ModuleAdapter = (
  root: DynamicModule,
  replacements: ReadonlyMap<Class, Class | DynamicModule>,
) => ReadonlyMap<unknown, AdaptedModule>;
