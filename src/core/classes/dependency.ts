import { isClass } from '../../common/is-class';
import { plain } from '../errors/wording';
import { dereference, isToken, type All, type Class, type Lazy, type Token } from '../tokens/tokens';
import {
  canonicalToken,
  isInjectableClass,
  metadataOf,
  type Field,
  type FieldAccess,
  type InjectionMark,
} from './class-metadata';

/** One thing that a class or factory asks for. */
export interface Dependency {
  /** For `all`, the prefix. Undefined if something that is no token was given. */
  readonly token: Token | undefined;
  readonly kind: 'direct' | 'lazy' | 'all';
  readonly optional: boolean;
  /** The argument's index, or the field's name. */
  readonly at: number | Field;
  readonly access?: FieldAccess;
  /** What stood in the place of a token. */
  readonly given?: unknown;
  /** Whether `@Inject()` left the missing token to the declared type. */
  readonly byType?: boolean;
}

export function toDependency(injection: unknown, at: number | Field, mark?: InjectionMark): Dependency {
  let kind: Dependency['kind'] = 'direct';
  let given = injection;
  if (typeof injection === 'object' && injection !== null) {
    if ('lazy' in injection) [kind, given] = ['lazy', (injection as Lazy).lazy];
    else if ('all' in injection) [kind, given] = ['all', (injection as All).all];
    given = dereference(given);
  }
  const valid = kind === 'all' ? typeof given === 'string' : isInjectableClass(given) || isToken(given);
  const optional = mark?.optional ?? false;
  if (!valid) return { token: undefined, kind, optional, at, access: mark?.access, given, byType: mark?.byType };
  const token = canonicalToken(given as Token);
  return mark?.access ? { token, kind, optional, at, access: mark.access } : { token, kind, optional, at };
}

/** Whether an emitted type names something to inject, unlike `String`, `Object`, `Date` or `URL`. */
export function isInjectableType(type: unknown): type is Class {
  if (isInjectableClass(type)) return true;
  if (!isClass(type)) return false;
  if (metadataOf(type)?.options) return true;
  return Reflect.get(globalThis, type.name) !== type && Reflect.get(Intl, type.name) !== type;
}

/** `argument 2` or `field mailer`. */
export function placeOf(at: number | Field): string {
  return typeof at === 'number' ? `argument ${at + 1}` : `field ${plain(at)}`;
}
