import type { ValidationArguments } from 'class-validator';
import type { Class } from '../index';
import { declarationsOf } from './declarations';
import { libraries } from './libraries';
import type { Policy, ScalarName } from './options';
import { planOf, type Field } from './plan';
import { messageOf, type Rule } from './rule';
import { choicesOf, isOptionalRule } from './rule-names';
import { scalars } from './scalars';
import type { Item } from './shape';

/** What one value, or each item of a collection, is read as. */
export type ItemDescription =
  | { readonly kind: 'any' | 'computed' | ScalarName }
  | { readonly kind: 'list'; readonly item: ItemDescription }
  | { readonly kind: 'nested' | 'instance'; readonly Class: Class }
  | { readonly kind: 'oneOf'; readonly property: string; readonly classes: ReadonlyMap<string, Class> };

export interface RuleDescription {
  /** The name of one of class-validator's own rules, such as `'minLength'`. Undefined for any other rule. */
  readonly name: string | undefined;
  readonly constraints: readonly unknown[];
  /** The values that `@IsEnum`, `@IsIn` or `@Equals` allows. */
  readonly choices: readonly unknown[] | undefined;
  readonly each: boolean;
  /** Whether it has a condition of its own. */
  readonly isConditional: boolean;
  /** Whether it is a rule for text, on a field that is read as another type. */
  readonly needsText: boolean;
  readonly message: string;
}

/** One field that input can set, as `validate` treats it. */
export interface FieldDescription {
  readonly name: string;
  /** Its name in the input. */
  readonly key: string;
  readonly collection: Field['collection'];
  readonly item: ItemDescription;
  readonly rules: readonly RuleDescription[];
  readonly defaultValue: unknown;
  readonly isRequired: boolean;
  /** Whether it has `@IsOptional`, which also allows `null`. */
  readonly isOptional: boolean;
  /** Whether it has `@ValidateIf`. */
  readonly isConditional: boolean;
  readonly isTransformed: boolean;
}

/** The fields of a class as data, for `slicewire/openapi`. It constructs the class once, to read its defaults. */
export function describeFields(Class: Class, { groups, skipsMissing }: Policy = {}): FieldDescription[] {
  const plan = planOf(Class, undefined, groups);
  const declarations = declarationsOf(Class);
  const fields = plan.fields.filter(({ takesInput }) => takesInput);
  const sample = fields.length > 0 ? new plan.Class() : {};
  return fields.map((field) => {
    const conditions = declarations
      .get(field.name)!
      .rules.filter(
        ({ type, constraints }) => type === 'conditionalValidation' && field.conditions.includes(constraints[0]),
      );
    const judgesAbsence = !skipsMissing || field.rules.some(({ metadata }) => metadata.type === 'isDefined');
    const defaultValue = field.name in Class.prototype ? undefined : sample[field.name];
    const argumentsOf = ({ metadata: { constraints } }: Rule): ValidationArguments => ({
      targetName: plan.name,
      property: field.name,
      object: sample,
      value: defaultValue,
      constraints,
    });
    const refusesAbsence =
      defaultValue === undefined
        ? judgesAbsence && conditions.length === 0 && (field.needsObject || field.rules.some(refusesUndefined))
        : field.rules.some((rule) => refusesDefault(rule, argumentsOf(rule)));
    return {
      name: field.name,
      key: field.key,
      collection: field.collection,
      item: describeItem(field.item),
      rules: field.rules.map((rule) => describeRule(rule, argumentsOf(rule), field.key)),
      defaultValue,
      isRequired: refusesAbsence,
      isOptional: conditions.some(isOptionalRule),
      isConditional: !conditions.every(isOptionalRule),
      isTransformed: field.transforms.length > 0,
    };
  });
}

function isBuiltIn({ metadata }: Rule): boolean {
  return libraries().builtInRules.has(metadata.name);
}

/** A rule of the user's is never run here, since it may ask a database. It is taken to need a value. */
function refusesUndefined(rule: Rule): boolean {
  if (rule.metadata.validateIf) return false;
  const args = { constraints: rule.metadata.constraints, object: {} } as ValidationArguments;
  return !isBuiltIn(rule) || !rule.shared?.validate(undefined, args);
}

/** A default such as `''` under `@IsNotEmpty` does not make a field optional. */
function refusesDefault(rule: Rule, args: ValidationArguments): boolean {
  if (!isBuiltIn(rule) || rule.needsText || rule.metadata.validateIf || args.value === null) return false;
  const value: unknown = args.value instanceof Set || args.value instanceof Map ? [...args.value.values()] : args.value;
  const subjects = rule.metadata.each && Array.isArray(value) ? value : [value];
  return subjects.some((subject) => !rule.shared?.validate(subject, args));
}

function describeRule(rule: Rule, args: ValidationArguments, key: string): RuleDescription {
  const { metadata } = rule;
  return {
    name: isBuiltIn(rule) ? metadata.name : undefined,
    constraints: metadata.constraints ?? [],
    choices: choicesOf(metadata),
    each: Boolean(metadata.each),
    isConditional: Boolean(metadata.validateIf),
    needsText: rule.needsText,
    message: messageWithoutInput(rule, args, key),
  };
}

function messageWithoutInput(rule: Rule, args: ValidationArguments, key: string): string {
  const byName = `${key} must pass the rule ${rule.metadata.name ?? rule.Class.name}`;
  try {
    const shown = { ...args, value: 'the value' };
    const hasMessage = rule.metadata.message || rule.shared?.defaultMessage?.(shown);
    return hasMessage ? messageOf(rule.metadata, rule.shared, shown, key) : byName;
  } catch {
    // The message is a function that needs the real input.
    return byName;
  }
}

function describeItem(item: Item): ItemDescription {
  switch (item.kind) {
    case 'scalar':
      return { kind: (Object.keys(scalars) as ScalarName[]).find((name) => scalars[name] === item.scalar)! };
    case 'list':
      return { kind: 'list', item: describeItem(item.item) };
    case 'instance':
      return item;
    case 'nested': {
      const discriminator = item.type?.options.discriminator;
      if (!discriminator) return item.Class ? { kind: 'nested', Class: item.Class } : { kind: 'computed' };
      const classes = new Map(discriminator.subTypes.map(({ name, value }) => [name, value]));
      return { kind: 'oneOf', property: discriminator.property, classes };
    }
    default:
      return { kind: item.kind };
  }
}
