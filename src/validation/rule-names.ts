import { libraries, type RuleMetadata } from './libraries';
import { scalars, type Scalar } from './scalars';

const IMPLIED = new Map<string | undefined, Scalar>([
  ...['isInt', 'isNumber', 'min', 'max', 'isPositive', 'isNegative', 'isDivisibleBy'].map(
    (name) => [name, scalars.number] as const,
  ),
  ...['isDate', 'minDate', 'maxDate'].map((name) => [name, scalars.date] as const),
  ['isBoolean', scalars.boolean],
]);

const OF_ANY_TYPE = new Set<string | undefined>([
  ...['isDefined', 'isOptional', 'isEmpty', 'isNotEmpty', 'equals', 'notEquals', 'isIn', 'isNotIn', 'isEnum'],
  ...['isObject', 'isNotEmptyObject', 'isInstance', 'isLatitude', 'isLongitude'],
]);

const OF_ONE_VALUE = /^(?:equals|is(?:In|Enum|Object|NotEmptyObject|Instance|Latitude|Longitude))$/;

const TYPE_CHECKS = /^is(?:String|Int|Number|Boolean|Date|Enum|Object|Array)$/;

/** Before class-validator 0.14.2 `@IsOptional` has no name, and only its condition tells it from `@ValidateIf`. */
export function isOptionalRule({ name, type, constraints }: RuleMetadata): boolean {
  if (name !== undefined) return name === 'isOptional';
  return type === 'conditionalValidation' && String(constraints[0]) === libraries().optionalCondition;
}

export function isListRule({ name = '' }: RuleMetadata): boolean {
  return libraries().builtInRules.has(name) && (name === 'isArray' || name.startsWith('array'));
}

/** Whether it is one of class-validator's many rules that only a string can pass. */
export function isTextRule(rule: RuleMetadata): boolean {
  const { name } = rule;
  return libraries().builtInRules.has(name) && !IMPLIED.has(name) && !OF_ANY_TYPE.has(name) && !isListRule(rule);
}

/** Whether no list can pass it. */
export function needsOneValue(rule: RuleMetadata): boolean {
  const { name = '' } = rule;
  return IMPLIED.has(name) || OF_ONE_VALUE.test(name) || isTextRule(rule);
}

/** Whether it is a type check with a custom message. `@ValidateNested` stores its default message like a custom one. */
export function isCustomTypeCheck({ name = '', type, message }: RuleMetadata): boolean {
  if (type === 'nestedValidation') return !String(message).endsWith('$property must be either object or array');
  return Boolean(message) && TYPE_CHECKS.test(name);
}

/** The values that `@IsEnum`, `@IsIn` or `@Equals` allows. */
export function choicesOf({ name, constraints }: RuleMetadata): readonly unknown[] | undefined {
  if (name === 'equals') return constraints;
  const choices: unknown = name === 'isEnum' ? constraints?.[1] : name === 'isIn' ? constraints?.[0] : undefined;
  return Array.isArray(choices) ? choices : undefined;
}

/** The type that a value must have to pass the rules, if they imply one. */
export function scalarOfRules(rules: readonly RuleMetadata[]): Scalar | undefined {
  const implied = rules.map(({ name }) => IMPLIED.get(name)).find(Boolean);
  if (implied) return implied;
  if (rules.some(isTextRule)) return scalars.string;
  const choices = rules
    .flatMap((rule) => choicesOf(rule) ?? [])
    .filter((choice) => choice !== null && choice !== undefined);
  const kinds = [...new Set(choices.map((choice) => typeof choice))];
  return kinds.length === 1 ? (scalars as Record<string, Scalar>)[kinds[0]!] : undefined;
}
