import { metadataFor, type ClassMetadata, type Field, type FieldAccess } from '../classes/class-metadata';
import { SlicewireError } from '../errors/errors';
import { plain } from '../errors/wording';

/**
 * A field decorator, legacy or standard.
 *
 * @example
 * const Output = (): FieldDecorator => Provides();
 */
export interface FieldDecorator {
  (prototype: object, name: Field): void;
  (value: undefined, context: ClassFieldDecoratorContext): void;
}

interface DecoratedMember {
  readonly metadata: ClassMetadata;
  readonly name: Field;
  readonly access?: FieldAccess;
}

/** Reads the arguments of a member's decorator in either of its two calling conventions. */
export function decoratedMember(decorator: string, target: unknown, member: unknown, index?: unknown): DecoratedMember {
  const context = typeof member === 'object' ? (member as ClassFieldDecoratorContext) : undefined;
  const name = context ? context.name : (member as Field);
  if (typeof index === 'number' || (context ? context.static : typeof target === 'function')) {
    const place = typeof index === 'number' ? `a parameter of the method ${plain(name)}` : `the static ${plain(name)}`;
    throw new SlicewireError('INVALID', `@${decorator} cannot go on ${place}. Move it to a member of the instance.`);
  }
  return context
    ? { metadata: metadataFor(context.metadata!), name, access: context.access as FieldAccess }
    : { metadata: metadataFor(target as object), name };
}
