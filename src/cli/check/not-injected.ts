import type * as Swc from '@swc/core';
import { Slice, dependenciesOf, injectableOptionsOf } from '../../index';
import type { Class, DependencyDescription, GraphDescription, Problem, Token } from '../../index';
import type { Spanned } from '../project/syntax';
import { constructorParametersIn, fieldsIn, otherParametersIn } from './injected-calls';
import type { ConstructorParameter, InjectedCall, InjectedField } from './injected-calls';
import { explainType } from './parameter-types';
import type { Report } from './report';
import { alwaysBuilt } from './always-built';
import type { ClassSource } from './source-file';
import { lineageOf, type Registration, type Sources } from './sources';

/** Finds each `= injected()` that would throw, by comparing the source with what the loaded class records. */
export class InjectedCheck {
  readonly #isRun: (registration: Registration) => boolean;

  constructor(
    private readonly sources: Sources,
    graph: GraphDescription,
    /** The problems that the wiring check has found, so that no mistake is reported twice. */
    private readonly known: readonly Problem[],
  ) {
    this.#isRun = alwaysBuilt(graph);
  }

  reports(): Report[] {
    return this.sources
      .filesWith('injected')
      .flatMap((file) =>
        [
          ...constructorParametersIn(file).flatMap((parameter) => this.#ofConstructor(parameter) ?? []),
          ...fieldsIn(file).map((field) => this.#ofField(field)),
          ...otherParametersIn(file).map(ofFunction),
        ].sort((one, other) => one.line! - other.line!),
      );
  }

  #ofConstructor(parameter: ConstructorParameter): Report | undefined {
    const { owner, name } = parameter;
    const Owner = this.sources.classOf(owner);
    const heading = `Nothing will inject the parameter ${name} of ${owner.name ?? 'this class'}.`;
    const warning = (cause: string | undefined): Report | undefined =>
      cause === undefined ? undefined : report('warning', parameter, heading, cause);
    if (!Owner) return warning(this.#isPlainAndFinal(owner) ? explainUndecorated(parameter) : undefined);

    const registrations = this.#registrationsOf(Owner);
    const failing = registrations.flatMap((each) => {
      const cause = !this.#isKnown(each.Class, parameter) && this.#explain(parameter, Owner, each.Class, each.slice);
      return cause ? { cause, isRun: this.#isRun(each) } : [];
    });
    const sure = failing.find(({ isRun }) => isRun);
    if (sure) return report('problem', parameter, heading, sure.cause);
    if (registrations.length > 0) return warning(failing[0]?.cause);

    // No slice builds this class, so check what happens when its most derived subclasses are constructed with `new`.
    const family = this.sources.classes.filter((Class) => isOrExtends(Class, Owner));
    const leaves = family.filter((Class) => !family.some((other) => other.prototype instanceof Class));
    if (family.length === 1 && this.#hasSubclass(owner)) return undefined;
    return warning(leaves.map((Leaf) => this.#explain(parameter, Owner, Leaf)).find(Boolean));
  }

  /**
   * Explains why the parameter stays undefined when `slice` builds `Built`, or on `new` if there is no slice. Gives
   * `undefined` if the parameter might get a value.
   */
  #explain(parameter: ConstructorParameter, Owner: Class, Built: Class, slice?: Slice): string | undefined {
    const lineage = lineageOf(Built);
    const subclasses = lineage.filter(({ prototype }) => prototype instanceof Owner);
    let Caller: Class | undefined;
    for (const Subclass of subclasses.toReversed()) {
      const source = this.sources.of(Subclass);
      if (!source || (source.constructorNode && passes(source, parameter.index))) return undefined;
      if (source.constructorNode) Caller = Subclass;
      if (Caller) break;
    }

    // Only `@Injectable` fills what `new` or `super()` leaves out. A slice passes the arguments itself.
    const between = subclasses.slice(Caller ? subclasses.indexOf(Caller) + 1 : 0);
    const isFilled = (slice && !Caller) || [...between, Owner].some(injectableOptionsOf);
    const dependency = dependenciesOf(Owner).find(({ at }) => at === parameter.index);
    if (!isFilled && Caller)
      return `${Caller.name} does not pass it to super(), and ${Owner.name} has no @Injectable(). Pass it, or add that decorator.`;
    if (!isFilled || (!dependency && isUndecorated(parameter.owner))) return explainUndecorated(parameter);
    return dependency ? this.#explainMissing(dependency, slice) : explainType(parameter, this.sources);
  }

  #explainMissing({ token, kind, optional }: DependencyDescription, slice: Slice | undefined): string | undefined {
    if (!slice || !optional || kind !== 'direct' || token === Slice || slice.has(token)) return undefined;
    return `It is @Optional(), and slice '${slice.name}' has no ${spell(token)}. Give it a real default in place of injected(), or provide it.`;
  }

  #ofField(field: InjectedField): Report {
    const Owner = this.sources.classOf(field.owner);
    return report(
      Owner && this.#registrationsOf(Owner).some(this.#isRun) ? 'problem' : 'warning',
      field,
      `The field ${field.name} of ${field.owner.name ?? 'this class'} calls injected(), which throws as the object is made.`,
      `A field is injected after that. Mark it @Inject(token), and write ${field.name}!: Type with no value.`,
    );
  }

  #registrationsOf(Owner: Class): Registration[] {
    return this.sources.registrations.filter(({ Class }) => isOrExtends(Class, Owner));
  }

  #isKnown(Built: Class, { index }: ConstructorParameter): boolean {
    const place = new RegExp(`argument ${index + 1} of `);
    return this.known.some(({ source, message }) => source?.prototype === Built.prototype && place.test(message));
  }

  /** A class that was not loaded can be judged by its source only if no other code takes part in building it. */
  #isPlainAndFinal(source: ClassSource): boolean {
    return isUndecorated(source) && !this.#hasSubclass(source);
  }

  #hasSubclass({ name, node }: ClassSource): boolean {
    if (node.isAbstract || name === undefined) return node.isAbstract;
    const isExtended = ({ file, node: { superClass } }: ClassSource): boolean => {
      // A class that extends a mixin, such as `Mixin(Base)`, has the name among the call's arguments.
      const words = superClass ? file.textOf(superClass as Spanned).split(/[^\p{ID_Continue}$]+/u) : [];
      return words.some((word) => word === name || file.importOf(word)?.imported === name);
    };
    return this.sources.filesWith(name).some(({ classes }) => classes.some(isExtended));
  }
}

function ofFunction(parameter: InjectedCall): Report {
  return report(
    'warning',
    parameter,
    `Nothing will inject the parameter ${parameter.name}, so a call that leaves it out throws.`,
    "Only a constructor's parameters are injected. Move it to one, or remove = injected() and pass it.",
  );
}

function explainUndecorated({ owner, hasInject }: ConstructorParameter): string {
  const more = hasInject ? '' : ', and @Inject(token) to each parameter that is not typed as a class';
  return `${owner.name ?? 'It'} has no @Injectable(). Add it${more}.`;
}

function isUndecorated({ node }: ClassSource): boolean {
  return !node.decorators?.length;
}

/** Whether a subclass's `super()` may give a value for the argument at this index. */
function passes(subclass: ClassSource, index: number): boolean {
  const calls = subclass.find<Swc.CallExpression>('CallExpression', subclass.constructorNode!);
  return calls
    .filter(({ callee }) => callee.type === 'Super')
    .some(({ arguments: args }) => {
      const given = args[index]?.expression;
      const isGiven = given !== undefined && !(given.type === 'Identifier' && given.value === 'undefined');
      return isGiven || args.slice(0, index + 1).some(({ spread }) => spread);
    });
}

function isOrExtends({ prototype }: Class, Base: Class): boolean {
  return prototype === Base.prototype || prototype instanceof Base;
}

function spell(token: Token): string {
  return typeof token === 'function' ? token.name : typeof token === 'string' ? `'${token}'` : String(token);
}

function report(severity: Report['severity'], { file, line }: InjectedCall, ...lines: string[]): Report {
  return { severity, code: 'NOT_INJECTED', file: file.path, line, message: lines.join('\n') };
}
