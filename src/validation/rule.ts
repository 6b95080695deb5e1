import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import { injectableOptionsOf, type Constructor } from '../index';
import type { RuleMetadata } from './libraries';
import { isTextRule } from './rule-names';

export type Constraint = ValidatorConstraintInterface;

/** One decorator's check, ready to run. */
export interface Rule {
  readonly metadata: RuleMetadata;
  readonly Class: Constructor<Constraint>;
  /** The one instance of a constraint that is not injectable. */
  readonly shared: Constraint | undefined;
  /** A rule for text, on a field that is read as another type. */
  readonly needsText: boolean;
}

const instances = new WeakMap<object, Constraint>();

export function toRule(metadata: RuleMetadata, isConverted: boolean): Rule {
  // If `@Injectable` has wrapped the class, `prototype.constructor` is the wrapper, whichever the decorator was given.
  const Class = metadata.constraintCls.prototype.constructor as Constructor<Constraint>;
  if (!injectableOptionsOf(Class) && !instances.has(Class)) instances.set(Class, new Class());
  return { metadata, Class, shared: instances.get(Class), needsText: isConverted && isTextRule(metadata) };
}

/** Fills the placeholders in one pass, so a `$` in the user's value stays as it is. */
export function messageOf(
  { message }: RuleMetadata,
  constraint: Constraint | undefined,
  args: ValidationArguments,
  label: string,
): string {
  const template = typeof message === 'function' ? message(args) : message || constraint?.defaultMessage?.(args);
  return (template || '$property is not valid').replace(
    /\$(?:property|target|value|constraint(\d+))/g,
    (placeholder, position: string | undefined) => {
      if (placeholder === '$property') return label;
      if (placeholder === '$target') return args.targetName;
      if (placeholder === '$value') return Object(args.value) === args.value ? placeholder : String(args.value);
      const index = Number(position) - 1;
      if (!Array.isArray(args.constraints) || !(index in args.constraints)) return placeholder;
      const given: unknown = args.constraints[index];
      return Array.isArray(given) ? given.join(', ') : String(typeof given === 'symbol' ? given.description : given);
    },
  );
}
