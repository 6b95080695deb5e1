import 'reflect-metadata';
import { Scope } from '../tokens/scope';
import type { Class } from '../tokens/tokens';

// Editors import `Inject` and its like from @nestjs/common by mistake, and Nest's own base classes use them. This file
// reads what those decorators record, and imports nothing from Nest.

/** What Nest's `@Inject` and `@Optional` said of a parameter, by its index, or of a field, by its name. */
export interface NestMark {
  readonly at: number | string | symbol;
  readonly injection?: { readonly token: unknown };
}

const PARAMETERS = 'self:paramtypes';
const FIELDS = 'self:properties_metadata';
const OPTIONAL_PARAMETERS = 'optional:paramtypes';
const OPTIONAL_FIELDS = 'optional:properties_metadata';
const MEMBER_KEYS: readonly unknown[] = [PARAMETERS, FIELDS, OPTIONAL_PARAMETERS, OPTIONAL_FIELDS];
const MODULE_LISTS = ['imports', 'providers', 'controllers', 'exports'];

/** In the order of Nest's numeric enum. */
const SCOPES = [Scope.DEFAULT, Scope.TRANSIENT, Scope.REQUEST];

export function isNestMemberKey(key: unknown): boolean {
  return MEMBER_KEYS.includes(key);
}

/** The marks of this very class. One without an injection is an `@Optional`. */
export function nestMarksOf(Class: Class): NestMark[] {
  const parameters = ownEntries<{ index: number; param: unknown }>(PARAMETERS, Class);
  const fields = ownEntries<{ key: string | symbol; type: unknown }>(FIELDS, Class);
  const optional = [OPTIONAL_PARAMETERS, OPTIONAL_FIELDS].flatMap((key) => Reflect.getOwnMetadata(key, Class) ?? []);
  return [
    ...parameters.map(({ index, param }) => ({ at: index, injection: { token: param } })),
    ...fields.map(({ key, type }) => ({ at: key, injection: { token: type } })),
    ...optional.map((at) => ({ at })),
  ];
}

/** What Nest's `@Injectable` or `@Controller` was given for this very class, if it has one. */
export function nestOptionsOf(Class: Class): { readonly scope?: Scope } | undefined {
  if (!Reflect.hasOwnMetadata('scope:options', Class)) return undefined;
  const scope: unknown = Reflect.getOwnMetadata('scope:options', Class)?.scope;
  return scope === undefined ? {} : { scope: fromNestScope(scope) as Scope };
}

/** Our name for a member of Nest's `Scope`. Any other value is left as it is. */
export function fromNestScope(scope: unknown): unknown {
  return typeof scope === 'number' ? (SCOPES[scope] ?? scope) : scope;
}

/** The names of the lists that Nest's `@Module` has recorded for a class. With `@Module({})` there is no trace. */
export function nestModuleListsOf(Class: Class): string[] {
  return MODULE_LISTS.filter((name) => Array.isArray(Reflect.getOwnMetadata(name, Class)));
}

export function isNestGlobal(Class: Class): boolean {
  return Reflect.getOwnMetadata('__module:global__', Class) === true;
}

/** Nest starts a subclass's list with the entries of its base. */
function ownEntries<T>(key: string, Class: Class): T[] {
  const entries: T[] = Reflect.getOwnMetadata(key, Class) ?? [];
  const inherited: T[] = Reflect.getMetadata(key, Object.getPrototypeOf(Class)) ?? [];
  return entries.filter((entry) => !inherited.includes(entry));
}
