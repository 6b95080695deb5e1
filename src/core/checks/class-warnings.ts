import { parametersOf, type Blueprint } from '../classes/blueprint';
import { sourceOf, syntaxOf } from '../classes/class-syntax';
import { baseOf, ownOptionsOf, scopeOf } from '../classes/component-options';
import { placeOf } from '../classes/dependency';
import { providerOptionsOf } from '../decorators/provider';
import { list, plain } from '../errors/wording';
import type { Binding } from '../modules/binding';
import type { Fault } from '../modules/fault';
import type { Class } from '../tokens/tokens';

type Advice = Pick<Fault, 'code' | 'summary' | 'fix'>;

/** What a registered class declares to no effect. It can still be built, so none of these stops the app. */
export function classWarnings(binding: Binding, blueprint: Blueprint): Advice[] {
  const { Class } = blueprint;
  if (isOrdinary(blueprint)) return staticPrivateThroughName(blueprint);
  const isProvider = providerOptionsOf(Class) !== undefined;
  return [
    ...(isProvider ? providerOptionsIgnored(Class) : providerPartsIgnored(blueprint)),
    ...scopeNotInherited(binding, Class),
    ...baseDefaultsNotFilled(blueprint),
    ...optionalFieldsWithoutInject(blueprint),
    ...typesLostToWrapper(blueprint),
    ...staticPrivateThroughName(blueprint),
  ];
}

/** Most classes have no base, no marked field, no option and no wrapper, and so none of the mistakes that those allow. */
function isOrdinary({ lineage }: Blueprint): boolean {
  const own = lineage[0];
  if (lineage.length !== 1 || own!.fields || own!.provides || own!.options?.key || own!.options?.scope) return false;
  return own!.parameterTypes !== undefined || sourceOf(own!.original!).startsWith('class');
}

function providerOptionsIgnored(Class: Class): Advice[] {
  const { key, scope = 'singleton' } = ownOptionsOf(Class) ?? {};
  const ignored = [key !== undefined && 'key', scope !== 'singleton' && 'scope'].filter((name) => name !== false);
  if (ignored.length === 0) return [];
  const summary = `The ${list(ignored)} that @Injectable gives ${plain(Class)} has no effect on a @Provider.`;
  return [{ code: 'IGNORED', summary, fix: 'A provider is a singleton, and offers keys with @Provides. Remove it.' }];
}

function providerPartsIgnored({ Class, lineage }: Blueprint): Advice[] {
  const Base = lineage.find(({ original }, index) => index > 0 && providerOptionsOf(original!))?.original;
  if (!Base && !lineage.some(({ provides }) => provides)) return [];
  const summary = Base
    ? `${plain(Class)} extends the provider ${plain(Base)}, but is no provider itself, so it never starts.`
    : `${plain(Class)} has @Provides fields, but is no provider, so they offer nothing.`;
  return [{ code: 'IGNORED', summary, fix: `Add @Provider({ name: '…' }) to ${plain(Class)}.` }];
}

/** As in Nest, an `@Injectable()` of its own gives a subclass the default scope. That is easy to overlook. */
function scopeNotInherited({ recipe, scope }: Binding, Class: Class): Advice[] {
  const Base = baseOf(Class);
  if (!Base || scope !== 'singleton' || scopeOf(Base) !== 'request') return [];
  if ((recipe.kind === 'class' && recipe.hasOwnScope) || ownOptionsOf(Class)?.scope !== undefined) return [];
  return [
    {
      code: 'SCOPE_NOT_INHERITED',
      summary: `${plain(Class)} is a singleton that all requests share, though its base ${plain(Base)} is request-scoped.`,
      fix: `Say which you mean: @Injectable({ scope: 'request' }) or @Injectable({ scope: 'singleton' }).`,
    },
  ];
}

function baseDefaultsNotFilled({ Class, unreached }: Blueprint): Advice[] {
  return unreached.map(({ Base, index }) => ({
    code: 'NOT_INJECTED',
    summary: `${plain(Class)} leaves ${placeOf(index)} of ${plain(Base)} out of super(), and nothing fills it.`,
    fix: `Add @Injectable() to ${plain(Base)}, or pass the argument.`,
  }));
}

function optionalFieldsWithoutInject({ Class, lineage }: Blueprint): Advice[] {
  if (!lineage.some(({ fields }) => fields)) return [];
  const marks = lineage.flatMap(({ fields }) => [...(fields ?? [])]);
  const isInjected = (name: unknown): boolean => marks.some(([other, mark]) => other === name && mark.injected);
  return marks
    .filter(([name]) => !isInjected(name))
    .map(([name]) => ({
      code: 'NOT_INJECTED',
      summary: `The field ${plain(name)} of ${plain(Class)} has @Optional() but no @Inject, so it is never injected.`,
      fix: 'Add @Inject(token) to it.',
    }));
}

/** A function that passes on whatever it is given, with no class behind it that we can find. */
function typesLostToWrapper({ Class, owner }: Blueprint): Advice[] {
  if (!owner?.options || owner.parameterTypes || parametersOf(owner).length > 0 || baseOf(Class)) return [];
  const wrapper = owner.original!;
  if (!/^function\b[^]*(\(\s*\.\.\.|\.\.\.arguments|, arguments\b)/.test(sourceOf(wrapper)) || syntaxOf(wrapper))
    return [];
  return [
    {
      code: 'WRAPPED',
      summary: `A decorator has replaced ${plain(Class)} with a function, which hides the parameters of the class.`,
      fix: 'Move @Injectable() below that decorator.',
    },
  ];
}

/** tsc and esbuild point a decorated class's name at its stand-in, which has no `#private` members. */
function staticPrivateThroughName({ Class, lineage }: Blueprint): Advice[] {
  const { standIn, original } = lineage[0] ?? {};
  const source = standIn ? sourceOf(original!) : '';
  if (!/#|private/i.test(source)) return [];
  const innerName = /^class\s+([\w$]+)/.exec(source)?.[1];
  // As written, Foo.#x, or as a compiler lowers that: __privateGet(Foo, _x).
  const holders = [...source.matchAll(/([\w$]+)\.#|private\w*\(([\w$]+),/gi)].map(([, one, other]) => (one ?? other)!);
  if (!holders.some((name) => name !== innerName && name.replace(/_\d+$/, '') === Class.name)) return [];
  return [
    {
      code: 'STATIC_PRIVATE',
      summary: `${plain(Class)} has dependencies, so under this compiler ${plain(Class)}.#member throws in its own body.`,
      fix: 'In a static method write this.#member. Otherwise use private static, or a variable outside the class.',
    },
  ];
}
