import { SlicewireError, type Class, type Constructor } from '../index';
import { blankPolicyOf, type BlankPolicy } from './blanks';
import { declarationsOf, type Declaration } from './declarations';
import type { RuleMetadata } from './libraries';
import type { FieldTypes } from './options';
import { toRule, type Rule } from './rule';
import { isCustomTypeCheck } from './rule-names';
import { scalars } from './scalars';
import { convertedScalarOf, holdsText, shapeOf, type TypeSources, type Shape } from './shape';

/** How one class is read and checked. Worked out at its first validation. */
export interface Plan {
  readonly Class: Constructor<Record<string, unknown>>;
  readonly name: string;
  readonly fields: readonly Field[];
}

export interface Field extends Shape {
  readonly name: string;
  /** Its name in the input, and in errors. */
  readonly key: string;
  readonly takesInput: boolean;
  readonly keepsBlank: BlankPolicy;
  /** Whether a `null` item is left for the rules to judge. */
  readonly keepsNullItems: boolean;
  /** Whether a rule checks the raw input: the text before conversion, or a list that still has its blank items. */
  readonly checksRawInput: boolean;
  readonly transforms: Declaration['transforms'];
  /** As in class-transformer, only an exposed field's transforms run when its key is missing. */
  readonly transformsAbsence: boolean;
  readonly conditions: readonly ((object: object, value: unknown) => boolean)[];
  readonly rules: readonly Rule[];
  /** A type check whose own message replaces ours when the value cannot be read. */
  readonly customTypeCheck: RuleMetadata | undefined;
  readonly needsObject: boolean;
}

const NO_TYPES: FieldTypes = {};
const plans = new WeakMap<object, WeakMap<Class, Plan>>();

/** The plan is kept with `groups` if there are any, and otherwise with `types`. No caller gives both. */
export function planOf(Class: Class, types: FieldTypes = NO_TYPES, groups?: readonly string[]): Plan {
  const key = groups ?? types;
  const known = plans.get(key)?.get(Class);
  if (known) return known;
  const plan = draw(Class as Plan['Class'], types, groups);
  plans.set(key, (plans.get(key) ?? new WeakMap<Class, Plan>()).set(Class, plan));
  return plan;
}

function draw(Class: Plan['Class'], types: FieldTypes, groups: readonly string[] | undefined): Plan {
  if (typeof Class !== 'function' || !Class.prototype) {
    throw new SlicewireError('INVALID', `Expected a class to validate against, but found ${typeof Class}.`);
  }
  let sample: Record<string, unknown> | undefined;
  const fields = [...declarationsOf(Class, Object.keys(types))].map(([name, whole]) => {
    const declaration = groups ? inGroups(whole, groups) : whole;
    const stated = Object.hasOwn(types, name) ? types[name] : undefined;
    assertSupported(`${Class.name}.${name}`, declaration, stated);
    const isWritable = canWrite(Class.prototype, name);
    return toField(name, declaration, isWritable, {
      stated,
      emitted: Reflect.getMetadata('design:type', Class.prototype, name),
      defaultValue: () => (name in Class.prototype ? undefined : (sample ??= new Class())[name]),
    });
  });
  return { Class, name: Class.name, fields };
}

/** A field whose rules are all of other groups takes no input, since nothing would check it. */
function inGroups(declaration: Declaration, groups: readonly string[]): Declaration {
  const rules = declaration.rules.filter((rule) => rule.always || rule.groups?.some((name) => groups.includes(name)));
  const isUnchecked = rules.length === 0 && declaration.rules.length > 0;
  return { ...declaration, rules, excluded: declaration.excluded || isUnchecked };
}

function toField(name: string, declaration: Declaration, isWritable: boolean, sources: TypeSources): Field {
  const { expose, transforms, excluded } = declaration;
  const shape = shapeOf(declaration, sources);
  const ofKind = (kind: string): Declaration['rules'] => declaration.rules.filter(({ type }) => type === kind);
  const isConverted = convertedScalarOf(shape.item) !== undefined;
  const rules = [...ofKind('isDefined'), ...ofKind('customValidation')].map((rule) => toRule(rule, isConverted));
  const needsObject = ofKind('nestedValidation').length > 0;
  const hasItemRules = rules.some(({ metadata }) => metadata.each);
  return {
    name,
    key: expose?.name ?? name,
    ...shape,
    takesInput: isWritable && !excluded,
    keepsBlank: blankPolicyOf(name, declaration, shape, rules),
    keepsNullItems: !needsObject && (hasItemRules || !Array.isArray(sources.stated)),
    checksRawInput: rules.some(({ needsText }) => needsText) || (hasItemRules && !holdsText(shape.item)),
    transforms,
    transformsAbsence: expose !== undefined,
    conditions: ofKind('conditionalValidation').map(({ constraints }) => constraints[0]),
    rules,
    customTypeCheck: declaration.rules.find(isCustomTypeCheck),
    needsObject,
  };
}

function canWrite(prototype: object | null, name: string): boolean {
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return name !== '__proto__';
  const descriptor = Object.getOwnPropertyDescriptor(prototype, name);
  return descriptor ? descriptor.set !== undefined : canWrite(Object.getPrototypeOf(prototype), name);
}

function assertSupported(field: string, { rules }: Declaration, stated: TypeSources['stated']): void {
  const scalar: unknown = Array.isArray(stated) ? stated[0] : stated;
  if (stated !== undefined && stated !== 'list' && !Object.hasOwn(scalars, scalar as string)) {
    throw new SlicewireError(
      'INVALID',
      `The type of ${field} must be one of ${Object.keys(scalars).join(', ')} or list.`,
    );
  }
  if (rules.some(({ type }) => type === 'promiseValidation')) {
    throw new SlicewireError('INVALID', `${field} has @ValidatePromise. Remove it, and await the value first.`);
  }
}
