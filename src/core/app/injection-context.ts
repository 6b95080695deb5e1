import { metadataFor } from '../classes/class-metadata';
import type { DynamicModule } from '../decorators/entries';
import type { Frame } from '../resolution/frame';
import type { Class, Token } from '../tokens/tokens';
import type { Container } from './container';
import { RequestScope } from './request-scope';

/**
 * A class or entry that a value is being built for.
 *
 * @example
 * const name = consumer.Class?.name ?? String(consumer.token);
 */
export interface Consumer {
  readonly token: Token;
  readonly Class: Class | undefined;
  /** What `app.slice()` takes to give its slice. */
  readonly module: Class | DynamicModule;
}

/**
 * Inject it into something transient to learn what that is being built for.
 *
 * @example
 * const logger = {
 *   provide: 'logger',
 *   scope: 'transient',
 *   inject: [InjectionContext],
 *   useFactory: ({ consumers }: InjectionContext) => log.child({ name: consumers[1]?.Class?.name }),
 * };
 */
export abstract class InjectionContext {
  /** The one that injects this, then the one that injects that, and so on up to the first that is not transient. */
  abstract readonly consumers: readonly Consumer[];
  /** The request scope that they are built in, if any. */
  abstract readonly scope: RequestScope | undefined;
}

metadataFor(InjectionContext.prototype).builtIn = 'context';

export function createInjectionContext(container: Container, { binding, parent, scope }: Frame): InjectionContext {
  const consumers: Consumer[] = [];
  for (let step = parent; step; step = step.binding.scope === 'transient' ? step.parent : undefined) {
    const { recipe, token, slice } = step.binding;
    const Class = recipe.kind === 'class' ? recipe.Class : recipe.kind === 'default' ? (token as Class) : undefined;
    if (Class || recipe.kind === 'factory')
      consumers.push({ token, Class, module: slice.identity as Consumer['module'] });
  }
  return { consumers, scope: scope && new RequestScope(container, container.lookupOf(binding.slice), scope) };
}
