import { markAt, metadataFor, type Field, type InjectionMark } from '../classes/class-metadata';
import { isInjectableType } from '../classes/dependency';
import { SlicewireError } from '../errors/errors';
import { lines, plain } from '../errors/wording';
import type { Accepts, AnyToken, Known } from '../tokens/keys';
import type { Class, Injection } from '../tokens/tokens';
import { decoratedMember, type FieldDecorator } from './members';
import { assertCalled, isDecoratorCall } from './misuse';

/**
 * A decorator for a constructor parameter or a field.
 *
 * @example
 * const Maybe = (): DependencyDecorator => Optional();
 */
export interface DependencyDecorator extends FieldDecorator {
  (Class: object, name: undefined, index: number): void;
}

/**
 * As {@link DependencyDecorator}, where the declared type must accept what is injected.
 *
 * @example
 * const InjectMailer = (): InjectDecorator<'mailer'> => Inject('mailer');
 */
export interface InjectDecorator<I> {
  <Args extends unknown[], At extends number>(
    Class: abstract new (...args: Args) => unknown,
    name: undefined,
    index: At,
  ): Accepts<I, Args[At]>;
  <Target extends object, Name extends Field>(
    prototype: Target,
    name: Name,
  ): Name extends keyof Target ? Accepts<I, Target[Name]> : void;
  <Declared>(value: undefined, context: ClassFieldDecoratorContext<unknown, Declared>): Accepts<I, Declared>;
  // A private or protected constructor.
  (Class: object, name: undefined, index: number): void;
}

/**
 * Says what a constructor parameter or a field receives. Without a token, that is its declared class.
 *
 * @example
 * class Welcome {
 *   @Inject('logger') private logger!: Logger;
 *   constructor(@Inject('mailer') private mailer: Mailer = injected()) {}
 * }
 */
export function Inject<const I extends AnyToken | Injection = symbol>(token?: Known<I>): InjectDecorator<I>;
export function Inject(...given: unknown[]): DependencyDecorator {
  assertCalled('Inject', isDecoratorCall(given));
  return (target: unknown, member: unknown, index?: number): void => {
    const mark = markOf('Inject', target, member, index);
    mark.injected = true;
    mark.byType = given.length === 0;
    mark.injection = mark.byType ? emittedFieldType(target, member) : given[0];
  };
}

/**
 * Lets a dependency be missing. It is then `undefined`, so the parameter's own default applies.
 *
 * @example
 * constructor(@Optional() @Inject('retries') private retries = 3) {}
 */
export function Optional(): DependencyDecorator;
export function Optional(...given: unknown[]): DependencyDecorator {
  assertCalled('Optional', isDecoratorCall(given));
  return (target: unknown, member: unknown, index?: number): void => {
    markOf('Optional', target, member, index).optional = true;
  };
}

/**
 * A parameter's default that makes it optional for the type checker, so that `new Foo()` compiles.
 * It throws if it is ever evaluated.
 *
 * @example
 * constructor(@Inject('mailer') private mailer: Mailer = injected()) {}
 */
export function injected(): never {
  throw new SlicewireError(
    'NOT_INJECTED',
    lines(
      'Nothing was injected into a parameter that defaults to injected(). One of these is why:',
      '- Its class has no @Injectable(). Add it.',
      '- The parameter has no @Inject(token), and its type is not a class, or the compiler emits no types. Add @Inject.',
      '- Its type is a class from a file that imports this one. Use @Inject(forwardRef(() => TheClass)).',
      '- It is @Optional() and missing, or its value is undefined. Give it a real default in place of injected().',
      '- The class calls new on itself in its own body, compiled by SWC. Call build(TheClass) there.',
    ),
  );
}

function markOf(decorator: string, target: unknown, member: unknown, index: number | undefined): InjectionMark {
  if (member === undefined && index !== undefined) return markAt(metadataFor((target as Class).prototype), index);
  if (member === undefined) {
    const message = `@${decorator} cannot go on the class ${plain(target)}. Move it to a parameter or a field, or write @Injectable().`;
    throw new SlicewireError('INVALID', message);
  }
  const { metadata, name, access } = decoratedMember(decorator, target, member, index);
  return markAt(metadata, name, { access });
}

function emittedFieldType(target: unknown, member: unknown): Class | undefined {
  if (member === undefined || typeof member === 'object') return undefined;
  const type: unknown = Reflect.getOwnMetadata('design:type', target as object, member as string);
  return isInjectableType(type) ? type : undefined;
}
