import { THIS_COPY } from '../errors/copies';
import { SlicewireError } from '../errors/errors';
import { checkOptions } from '../errors/options';
import { hasDependencies } from './blueprint';
import { defineClass, type InjectableOptions } from './definitions';
import { assertCalled, assertClass } from './misuse';
import { createStandIn } from './stand-in';
import type { Class } from './tokens';

/**
 * A class decorator, legacy or standard.
 *
 * @example
 * const PerRequest = (): ComponentDecorator => Injectable({ scope: 'request' });
 */
export type ComponentDecorator = <C extends Class>(Class: C, context?: ClassDecoratorContext) => C;

/**
 * Marks a class that the container can build. `new` on it fills each dependency left undefined.
 *
 * @example
 * @Injectable({ key: 'operations.registerUser' })
 * class RegisterUser {
 *   constructor(@Inject('mailer') private mailer: Mailer = injected()) {}
 * }
 */
export function Injectable(options: InjectableOptions = {}): ComponentDecorator {
  checkInjectableOptions(options);
  return <C extends Class>(Class: C, context?: ClassDecoratorContext): C => {
    assertClass('Injectable', Class, context);
    const definition = defineClass(Class, context?.metadata);
    definition.options = definition.options ? { ...definition.options, ...options } : options;
    definition.copy = THIS_COPY;
    if (definition.standIn) return Class;
    definition.decorated = Class;
    if (!hasDependencies(Class, definition)) return Class;
    definition.standIn = createStandIn(Class, definition.original!);
    return definition.standIn as C;
  };
}

function checkInjectableOptions(options: InjectableOptions): void {
  assertCalled('Injectable', typeof options === 'function');
  const given: unknown = options;
  if (given === 'request' || given === 'transient') {
    throw new SlicewireError('INVALID', `@Injectable takes an object of options. Write { scope: '${given}' }.`);
  }
  checkOptions('@Injectable', options, ['key', 'scope', 'register'], { unrelated: 'warn' });
}
