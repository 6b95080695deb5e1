import { sharedByCopies } from '../errors/copies';
import type { Class } from '../tokens/tokens';
import type { Blueprint } from './blueprint';
import { prototypeOf, type Field, type FieldAccess } from './class-metadata';
import type { Dependency } from './dependency';

/** Gives the default of a dependency that nobody passed. */
export type GetDefault = (dependency: Dependency, blueprint: Blueprint) => unknown;

/** Finds where `new` on a class takes its defaults from, and calls `constructWith` for it. */
export type DefaultsFinder = (blueprint: Blueprint, args: unknown[], newTarget: Class) => object;

/** Lets a base class fill its defaults from the same place as the subclass that calls `super()`. */
interface SuperCall {
  readonly prototype: object;
  readonly getDefault: GetDefault;
}

const expected = sharedByCopies('superCall', (): { call?: SuperCall } => ({ call: undefined }));
const optionalTwins = new WeakMap<Dependency, Dependency>();
let constructByNew: DefaultsFinder;

/** Decorators know nothing of containers, so the container layer says where defaults come from. */
export function takeDefaultsFrom(finder: DefaultsFinder): void {
  constructByNew = finder;
}

/**
 * Constructs a class from the values of `dependenciesIn(blueprint)`. `getDefault` is for a default of a base that the
 * blueprint did not foresee, as when a variable that is passed to `super()` is undefined.
 */
export function construct(blueprint: Blueprint, values: readonly unknown[], getDefault?: GetDefault): object {
  const { parameters, inherited, fields, Target } = blueprint;
  const args = values.length === parameters.length ? values : values.slice(0, parameters.length);
  const instance = blueprint.meetsStandIn
    ? throughStandIn(Target, args, Target, inheritedFrom(blueprint, values, getDefault!))
    : (Reflect.construct(Target, args) as object);
  for (let index = 0; index < fields.length; index++) {
    writeField(instance, fields[index]!, values[parameters.length + inherited.length + index]);
  }
  return instance;
}

/** Gives a base the values that have been built for it. */
function inheritedFrom(
  { parameters, inherited }: Blueprint,
  values: readonly unknown[],
  otherwise: GetDefault,
): GetDefault {
  return (dependency, base) => {
    const index = inherited.indexOf(dependency);
    return index < 0 ? otherwise(dependency, base) : values[parameters.length + index];
  };
}

/** What a stand-in does, for `new` or for the `super()` of a subclass. */
export function constructWithDefaults(blueprint: Blueprint, args: unknown[], newTarget: Class): object {
  const { call } = expected;
  if (call === undefined || call.prototype !== prototypeOf(newTarget))
    return constructByNew(blueprint, args, newTarget);
  expected.call = undefined;
  // The outermost construction sets the fields, after every field initializer has run.
  return fillAndConstruct(blueprint, args, newTarget, call.getDefault);
}

/** Constructs a class with the arguments of `new`, and takes each dependency that they leave out from `getDefault`. */
export function constructWith(blueprint: Blueprint, args: unknown[], newTarget: Class, getDefault: GetDefault): object {
  if (blueprint.fields.length === 0) return fillAndConstruct(blueprint, args, newTarget, getDefault);
  const isDependency = (index: number): boolean =>
    blueprint.parameters[index] !== undefined || blueprint.inherited.some(({ at }) => at === index);
  const hasPlainArguments = args.some((value, index) => value !== undefined && !isDependency(index));
  const instance = fillAndConstruct(blueprint, args, newTarget, getDefault);
  for (const field of blueprint.fields) {
    const isSet = readField(instance, field.at as Field, field.access) !== undefined;
    // A value may have come from the caller's arguments. Otherwise it is an initializer, which only stands in.
    if (!(isSet && hasPlainArguments))
      writeField(instance, field, getDefault(isSet ? asOptional(field) : field, blueprint));
  }
  return instance;
}

export function readField(instance: object, name: Field, access: FieldAccess | undefined): unknown {
  return access ? access.get(instance) : Reflect.get(instance, name);
}

function writeField(instance: object, { at, access }: Dependency, value: unknown): void {
  if (value === undefined) return;
  if (access) access.set(instance, value);
  else (instance as Record<Field, unknown>)[at as Field] = value;
}

function asOptional(field: Dependency): Dependency {
  if (!optionalTwins.has(field)) optionalTwins.set(field, { ...field, optional: true });
  return optionalTwins.get(field)!;
}

function fillAndConstruct(blueprint: Blueprint, args: unknown[], newTarget: Class, getDefault: GetDefault): object {
  const { parameters, Target } = blueprint;
  for (let index = 0; index < parameters.length; index++) {
    const dependency = parameters[index];
    if (dependency && args[index] === undefined) args[index] = getDefault(dependency, blueprint);
  }
  const Actual = newTarget === blueprint.Class ? Target : newTarget;
  if (blueprint.meetsStandIn) return throughStandIn(Target, args, Actual, getDefault);
  return Actual === Target ? (new Target(...(args as never[])) as object) : Reflect.construct(Target, args, Actual);
}

function throughStandIn(Target: Class, args: readonly unknown[], newTarget: Class, getDefault: GetDefault): object {
  const outer = expected.call;
  expected.call = { prototype: newTarget.prototype, getDefault };
  try {
    return Reflect.construct(Target, args, newTarget);
  } finally {
    expected.call = outer;
  }
}
