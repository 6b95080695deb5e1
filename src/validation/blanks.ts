import type { ValidationArguments } from 'class-validator';
import type { Declaration } from './declarations';
import type { Rule } from './rule';
import { choicesOf, isOptionalRule, isTextRule } from './rule-names';
import { holdsText, type Shape } from './shape';

/** Whether a blank stays in its field, or counts as absent. A function decides from the rest of the object. */
export type BlankPolicy = boolean | ((instance: Record<string, unknown>, blank: unknown) => boolean);

type Condition = (object: object, value: unknown) => boolean;

export function blankPolicyOf(name: string, declaration: Declaration, shape: Shape, rules: Rule[]): BlankPolicy {
  const conditions = declaration.rules
    .filter((rule) => rule.type === 'conditionalValidation' && !isOptionalRule(rule))
    .map(({ constraints }): Condition => constraints[0]);
  const turnsOff = (condition: Condition | undefined, instance: Record<string, unknown>, value: unknown): boolean =>
    condition !== undefined && isFalseFor(condition, instance, name, value);

  const isCollection = shape.collection !== undefined && shape.collection !== 'AsSent';
  if (isCollection || !holdsText(shape.item)) {
    if (!shape.isUnion || conditions.length === 0) return false;
    // A condition may allow a blank, as for `number | ''`. That does not count if it also skips a missing value.
    return (instance, blank) =>
      conditions.some((each) => turnsOff(each, instance, blank) && !turnsOff(each, instance, undefined));
  }

  // An optional email that a form left empty is valid, while a note that was emptied must arrive as ''.
  const isOptional =
    declaration.rules.some(isOptionalRule) && !rules.some(({ metadata }) => metadata.name === 'isNotEmpty');
  const refusing = isOptional ? rules.filter(refusesBlank) : [];
  if (refusing.length === 0) return true;
  return (instance, blank) =>
    conditions.some((each) => turnsOff(each, instance, blank)) ||
    refusing.every(({ metadata }) => turnsOff(metadata.validateIf, instance, blank));
}

function refusesBlank({ metadata, shared }: Rule): boolean {
  if (!isTextRule(metadata)) return choicesOf(metadata)?.includes('') === false;
  return shared?.validate('', { constraints: metadata.constraints, object: {} } as ValidationArguments) === false;
}

/** A condition may read the field from its object, so it is given an object in which the field has this value. */
function isFalseFor(condition: Condition, instance: Record<string, unknown>, name: string, value: unknown): boolean {
  try {
    return !condition(Object.create(instance, { [name]: { value } }), value);
  } catch (error) {
    // The condition assumed the field's own type, as `value.getTime()` does.
    if ((error as Error | undefined)?.name === 'TypeError') return false;
    throw error;
  }
}
