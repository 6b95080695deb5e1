import { lineageOf, prototypeOf, type Field, type FieldAccess } from '../classes/class-metadata';
import { throughDecorators } from '../classes/component-options';
import { sharedByCopies } from '../errors/copies';
import { checkOptions } from '../errors/options';
import type { Class, Token } from '../tokens/tokens';
import type { When } from './entries';
import { Injectable, type ComponentDecorator } from './injectable';
import { decoratedMember, type FieldDecorator } from './members';
import { assertCalled, assertClass, isDecoratorCall } from './misuse';

/**
 * The options of `@Provider`.
 *
 * @example
 * const options: ProviderOptions = { name: 'search', after: ['db'] };
 */
export interface ProviderOptions {
  readonly name: string;
  /** Names of providers that start before this one, and stop after it. */
  readonly after?: readonly string[];
  readonly when?: When;
}

/** A field that a provider offers. */
export interface Output {
  readonly field: Field;
  readonly token: unknown;
  readonly access?: FieldAccess;
}

/**
 * Nest's hook: awaited before anything that needs this object is constructed.
 *
 * @example
 * class Cache implements OnModuleInit { async onModuleInit() { await this.warm(); } }
 */
export interface OnModuleInit {
  onModuleInit(): unknown;
}

/**
 * Nest's hook: awaited once `boot` has started and built everything.
 *
 * @example
 * class Poller implements OnApplicationBootstrap { onApplicationBootstrap() { this.poll(); } }
 */
export interface OnApplicationBootstrap {
  onApplicationBootstrap(): unknown;
}

/**
 * Nest's hook: awaited when the app stops, or the request scope that built the object is disposed.
 *
 * @example
 * class Poller implements OnModuleDestroy { onModuleDestroy() { clearInterval(this.timer); } }
 */
export interface OnModuleDestroy {
  onModuleDestroy(): unknown;
}

/**
 * Nest's hook: awaited after `onModuleDestroy` when the app stops.
 *
 * @example
 * class Queue implements BeforeApplicationShutdown { beforeApplicationShutdown() { return this.drain(); } }
 */
export interface BeforeApplicationShutdown {
  beforeApplicationShutdown(): unknown;
}

/**
 * Nest's hook: the last that an object hears when the app stops.
 *
 * @example
 * class Client implements OnApplicationShutdown { onApplicationShutdown() { return this.close(); } }
 */
export interface OnApplicationShutdown {
  onApplicationShutdown(): unknown;
}

const providers = sharedByCopies('providers', () => new WeakMap<object, ProviderOptions>());

/**
 * Marks a class that starts and stops something, through its optional `prepare`, `start` and `stop` methods.
 *
 * @example
 * @Provider({ name: 'search' })
 * class SearchProvider {
 *   @Provides() client!: Client;
 *   async start() { this.client = await connect(); }
 *   async stop() { await this.client.close(); }
 * }
 */
export function Provider(options: ProviderOptions): ComponentDecorator {
  assertCalled('Provider', typeof options === 'function');
  if (typeof options === 'object') checkOptions('@Provider', options, ['name', 'after', 'when'], { unrelated: 'warn' });
  return (Class, context) => {
    assertClass('Provider', Class, context);
    providers.set(Class.prototype, options ?? {});
    return Injectable()(Class, context);
  };
}

/**
 * Offers a provider's field once it has started, as `<provider>.<field>` or under the token given.
 *
 * @example
 * @Provides() client!: Client; // 'search.client'
 * @Provides(Indexer) indexer!: Indexer;
 */
export function Provides(token?: Token): FieldDecorator;
export function Provides(...given: unknown[]): FieldDecorator {
  assertCalled('Provides', isDecoratorCall(given));
  return (target: unknown, member: unknown): void => {
    const { metadata, name, access } = decoratedMember('Provides', target, member);
    (metadata.provides ??= new Map()).set(name, given.length > 0 ? { token: given[0], access } : { access });
  };
}

export function providerOptionsOf(Class: Class): ProviderOptions | undefined {
  return throughDecorators(Class, (Each) => providers.get(prototypeOf(Each)));
}

export function outputsOf(Class: Class, name: string): Output[] {
  const marks = new Map(
    lineageOf(Class)
      .toReversed()
      .flatMap((level) => [...(level.provides ?? [])]),
  );
  return [...marks].map(([field, mark]) => ({
    field,
    token: 'token' in mark ? mark.token : `${name}.${String(field)}`,
    access: mark.access,
  }));
}
