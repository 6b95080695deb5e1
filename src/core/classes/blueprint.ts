import type { Class, Constructor } from '../tokens/tokens';
import { lineageOf, type ClassMetadata, type Field, type InjectionMark } from './class-metadata';
import { syntaxOf } from './class-syntax';
import { isInjectableType, toDependency, type Dependency } from './dependency';

/** By position; a plain argument is undefined. */
type Parameters = readonly (Dependency | undefined)[];

/** All that is needed to construct a class, inheritance included. */
export interface Blueprint {
  readonly Class: Class;
  /** What to call `new` on: the class behind the stand-in. */
  readonly Target: Constructor;
  /** The metadata of the class and its bases, the class itself first. */
  readonly lineage: readonly ClassMetadata[];
  /** What `Target` is passed. */
  readonly parameters: Parameters;
  /** The parameters of injectable bases that `super()` leaves to their defaults. */
  readonly inherited: readonly Dependency[];
  readonly fields: readonly Dependency[];
  /** The nearest class, this one or a base, whose constructor has parameters of its own. */
  readonly owner: ClassMetadata | undefined;
  /** Positions of the owner's plain arguments that have no default. */
  readonly unknownArguments: readonly number[];
  /** Parameters with `@Inject` that `super()` leaves out, in bases that are not injectable and so fill no defaults. */
  readonly unreached: readonly { readonly Base: Class; readonly index: number }[];
  /** Whether constructing it passes through a stand-in, as `super()` into an injectable base does. */
  readonly meetsStandIn: boolean;
}

const NONE: readonly never[] = [];
const blueprints = new WeakMap<Class, Blueprint>();

export function blueprintOf(Class: Class): Blueprint {
  return blueprints.get(Class) ?? createBlueprint(Class);
}

/** Every dependency of a class, in the order in which `construct` takes their values. */
export function dependenciesIn({ parameters, inherited, fields }: Blueprint): Parameters {
  return inherited.length === 0 && fields.length === 0 ? parameters : [...parameters, ...inherited, ...fields];
}

/** Decided while the class is being defined, so no `forwardRef` may be called. */
export function hasDependencies(Class: Class, own: ClassMetadata): boolean {
  if (asksForSomething(own)) return true;
  return Object.getPrototypeOf(own.prototype) !== Object.prototype && lineageOf(Class).some(asksForSomething);
}

function asksForSomething({ parameters, fields, parameterTypes }: ClassMetadata): boolean {
  return parameters !== undefined || fields !== undefined || (parameterTypes?.some(isInjectableType) ?? false);
}

function createBlueprint(Class: Class): Blueprint {
  const lineage = lineageOf(Class);
  const own = lineage[0];
  const isOwnName = Class === own?.standIn || Class === own?.original;
  const Target = ((isOwnName && own.decorated) || Class) as Constructor;
  const passesStandIn = (level: ClassMetadata): boolean => level.standIn !== undefined && level.decorated !== Target;
  const meetsStandIn = lineage.some(passesStandIn);
  const { parameters, inherited, unreached, owner } =
    lineage.length === 1 && !meetsStandIn
      ? { parameters: parametersOf(own!), inherited: NONE, unreached: NONE, owner: own }
      : followConstructors(lineage, passesStandIn);
  const blueprint: Blueprint = {
    Class,
    Target,
    lineage,
    parameters,
    inherited,
    fields: fieldsOf(lineage),
    owner,
    // An undecorated base may not need what it declares: EventEmitter, for one, does not.
    unknownArguments: owner && (owner === own || owner.options || owner.parameters) ? unknownArgumentsOf(owner) : NONE,
    unreached,
    meetsStandIn,
  };
  // A forwardRef that was followed too early may yet come good.
  if (!dependenciesIn(blueprint).some(lacksToken)) blueprints.set(Class, blueprint);
  return blueprint;
}

/** Walks up the chain of constructors, and notes who can fill the dependencies that each is not passed. */
function followConstructors(
  lineage: readonly ClassMetadata[],
  passesStandIn: (level: ClassMetadata) => boolean,
): Pick<Blueprint, 'parameters' | 'inherited' | 'unreached' | 'owner'> {
  let parameters: Parameters = NONE;
  let inherited: Blueprint['inherited'] = NONE;
  let unreached: Blueprint['unreached'] = NONE;
  let owner: ClassMetadata | undefined;
  /** The last constructor on the way, which decides what the next is passed. */
  let caller: ClassMetadata | undefined;
  let isBehindStandIn = false;
  for (const level of lineage) {
    isBehindStandIn ||= passesStandIn(level);
    if (level !== lineage.at(-1) && forwardsArguments(level)) continue;
    const isLeftOut = (dependency: Dependency | undefined): dependency is Dependency =>
      dependency !== undefined && !(caller && passesToSuper(caller, dependency.at as number));
    if (isBehindStandIn) inherited = [...inherited, ...parametersOf(level).filter(isLeftOut)];
    else if (!caller) parameters = parametersOf(level);
    else if (level.parameters)
      unreached = [...unreached, ...requiredMarks(level, parametersOf(level).filter(isLeftOut))];
    owner ??= level;
    caller = level;
    isBehindStandIn = false;
  }
  return { parameters, inherited, unreached, owner };
}

/** Whether a class has no constructor, or one that only hands its arguments to `super()`. */
function forwardsArguments({ original, parameters, parameterTypes }: ClassMetadata): boolean {
  if (original!.length > 0 || parameters || parameterTypes?.some(isInjectableType)) return false;
  const syntax = syntaxOf(original!);
  return syntax ? (syntax.constructorSyntax?.forwardsArguments ?? true) : parameterTypes === undefined;
}

/** Where the source does not tell, the answer is yes. What is left out after all is then found as the class is built. */
function passesToSuper({ original }: ClassMetadata, index: number): boolean {
  return syntaxOf(original!)?.constructorSyntax?.passesToSuper(index) ?? true;
}

function requiredMarks(base: ClassMetadata, dependencies: readonly Dependency[]): Blueprint['unreached'] {
  return dependencies.flatMap(({ at }) => {
    const mark = base.parameters![at as number];
    return mark?.injected && !mark.optional && !mark.fromNest ? { Base: base.original!, index: at as number } : [];
  });
}

function unknownArgumentsOf(owner: ClassMetadata): readonly number[] {
  const parameters = parametersOf(owner);
  let unknown: readonly number[] = NONE;
  for (let index = 0, required = owner.original!.length; index < required; index++) {
    if (!parameters[index] && !owner.parameters?.[index]?.optional) unknown = [...unknown, index];
  }
  return unknown;
}

function lacksToken(dependency: Dependency | undefined): boolean {
  return dependency !== undefined && dependency.token === undefined;
}

/** The dependencies of one class's own constructor. */
export function parametersOf(owner: ClassMetadata): Parameters {
  // Kept with the class, so that a subclass and its base know a parameter by the same object.
  if (owner.dependencies) return owner.dependencies as Parameters;
  const marks = owner.parameters ?? NONE;
  const types = owner.parameterTypes ?? NONE;
  const parameters = new Array<Dependency | undefined>(Math.max(marks.length, types.length));
  let length = 0;
  for (let index = 0; index < parameters.length; index++) {
    const mark = marks[index];
    const type = isInjectableType(types[index]) ? types[index] : undefined;
    const injection = mark?.injected && !mark.byType ? mark.injection : type;
    parameters[index] = mark?.injected || type ? toDependency(injection, index, mark) : undefined;
    if (parameters[index]) length = index + 1;
  }
  // A rest parameter must not receive the plain arguments as undefined.
  if (length < parameters.length) parameters.length = length;
  if (length > 0 && !parameters.some(lacksToken)) owner.dependencies = parameters;
  return parameters;
}

function fieldsOf(lineage: readonly ClassMetadata[]): readonly Dependency[] {
  if (!lineage.some((level) => level.fields)) return NONE;
  const marks = new Map<Field | InjectionMark, [Field, InjectionMark]>();
  for (const level of lineage.toReversed()) {
    for (const [name, mark] of level.fields ?? []) {
      // A subclass redeclares a field by its name, but each class has #private fields of its own.
      if (mark.injected) marks.set(String(name).startsWith('#') ? mark : name, [name, mark]);
    }
  }
  return [...marks.values()].map(([name, mark]) => toDependency(mark.injection, name, mark));
}

/** A blueprint with some dependencies replaced, by a parameter's index or a field's name. Undefined injects nothing. */
export function withDependencies(
  blueprint: Blueprint,
  given: ReadonlyMap<number | Field, Dependency | undefined>,
): Blueprint {
  if (given.size === 0) return blueprint;
  const parameters = [...blueprint.parameters];
  const fields = blueprint.fields.filter(({ at }) => !given.has(at));
  for (const [at, dependency] of given) {
    if (typeof at === 'number') parameters[at] = dependency;
    else if (dependency)
      fields.push({ ...dependency, access: blueprint.fields.find((field) => field.at === at)?.access });
  }
  const ownParameters = blueprint.owner ? parametersOf(blueprint.owner) : NONE;
  return {
    ...blueprint,
    parameters: Array.from(parameters),
    inherited: blueprint.inherited.filter((each) => !(given.has(each.at) && ownParameters.includes(each))),
    fields,
    unknownArguments: blueprint.unknownArguments.filter((at) => !given.has(at)),
  };
}
