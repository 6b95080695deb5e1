import { hasDependencies } from '../classes/blueprint';
import { noteInjectableClass, recordClass, type InjectableOptions } from '../classes/class-metadata';
import { createStandIn } from '../classes/stand-in';
import { THIS_COPY } from '../errors/copies';
import { SlicewireError } from '../errors/errors';
import { checkOptions } from '../errors/options';
import type { Class } from '../tokens/tokens';
import { assertCalled, assertClass } from './misuse';

/**
 * A class decorator, legacy or standard.
 *
 * @example
 * const PerRequest = (): ComponentDecorator => Injectable({ scope: 'request' });
 */
export type ComponentDecorator = <C extends Class>(Class: C, context?: ClassDecoratorContext) => C;

const NO_OPTIONS: InjectableOptions = Object.freeze({});

/**
 * Marks a class that the container can build. `new` on it fills each dependency left undefined.
 *
 * @example
 * @Injectable({ key: 'operations.registerUser' })
 * class RegisterUser {
 *   constructor(@Inject('mailer') private mailer: Mailer = injected()) {}
 * }
 */
export function Injectable(options: InjectableOptions = NO_OPTIONS): ComponentDecorator {
  if (options !== NO_OPTIONS) checkInjectableOptions(options);
  return <C extends Class>(Class: C, context?: ClassDecoratorContext): C => {
    assertClass('Injectable', Class, context);
    const metadata = recordClass(Class, context?.metadata);
    metadata.options = metadata.options ? { ...metadata.options, ...options } : options;
    metadata.copy = THIS_COPY;
    if (metadata.standIn) return Class;
    metadata.decorated = Class;
    if (hasDependencies(Class, metadata)) metadata.standIn = createStandIn(Class, metadata.original!);
    noteInjectableClass(metadata.standIn ?? Class, metadata);
    return (metadata.standIn ?? Class) as C;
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
