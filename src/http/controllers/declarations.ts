import type { Class, Constructor } from '../../index';
import type { ExecutionContext } from '../enhancers/execution-context';
import type { Filter } from '../enhancers/filter';
import type { Guard } from '../enhancers/guard';
import type { Interceptor } from '../enhancers/interceptor';
import type { StandardSchema } from '../input/schema';
import type { Versions } from '../route-definitions/versions';
import type { Pipe } from './pipes/pipe';

export type Source = 'param' | 'query' | 'body' | 'custom' | 'headers' | 'req' | 'res' | 'ip';

/** What `@UploadedFile` or `@UploadedFiles` asks for. Pipes see its parameter as a custom one. */
export interface Upload {
  readonly field: string | undefined;
  readonly many: boolean;
}

export interface ParameterDeclaration {
  readonly index: number;
  readonly source: Source;
  /** The key to read, or whatever a custom decorator was given. */
  readonly data?: unknown;
  readonly pipes: readonly Pipe[];
  /** Checks the value in place of the parameter's type. */
  readonly schema?: StandardSchema;
  readonly upload?: Upload;
  readonly passthrough?: boolean;
  readonly factory?: (data: never, context: ExecutionContext) => unknown;
}

/** What decorators recorded on one class or one method. */
export class Declaration {
  /** Their names, for messages. */
  readonly decorators = new Set<string>();
  prefixes: readonly string[] | undefined;
  readonly routes: { readonly method: string; readonly path: string }[] = [];
  readonly parameters: ParameterDeclaration[] = [];
  readonly guards: Guard[] = [];
  readonly interceptors: Interceptor[] = [];
  readonly pipes: Pipe[] = [];
  readonly filters: Filter[] = [];
  readonly headers: (readonly [name: string, value: string | (() => string)])[] = [];
  versions: Versions | undefined;
  /** Whether the method answers with server-sent events. */
  sendsEvents = false;
  status: number | undefined;
  redirect: { readonly url: string; readonly status: number } | undefined;
}

/** A method with routes, with the enhancers of its class before its own. */
export interface Handler extends Declaration {
  readonly Class: Constructor;
  readonly name: string | symbol;
  /** `BooksController#show`. */
  readonly target: string;
  readonly types: readonly unknown[] | undefined;
}

// Keyed by prototype, which a class shares with the constructor that `@Injectable` puts in its place.
const declarations = new WeakMap<object, Map<string | symbol | undefined, Declaration>>();

/** The declaration of a method, or without a name that of the class. */
export function declarationOf(prototype: object, name: string | symbol | undefined): Declaration {
  const members = declarations.get(prototype) ?? new Map<string | symbol | undefined, Declaration>();
  if (!members.has(name)) declarations.set(prototype, members.set(name, new Declaration()));
  return members.get(name)!;
}

/** The prefixes of a controller or of its nearest base, and undefined for any other class. */
export function prefixesOf(Class: Class): readonly string[] | undefined {
  return classDeclarations(Class).findLast(({ prefixes }) => prefixes)?.prefixes;
}

/** As in Nest, a method that overrides another takes none of its decorators. */
export function handlersOf(Class: Class): Handler[] {
  const chain = prototypeChainOf(Class);
  const outer = classDeclarations(Class);
  return chain.flatMap((prototype, level) =>
    [...(declarations.get(prototype) ?? [])].flatMap(([name, own]): Handler[] => {
      if (name === undefined || own.routes.length === 0) return [];
      if (chain.slice(level + 1).some((below) => Object.hasOwn(below, name))) return [];
      return [
        {
          ...own,
          Class: Class.prototype.constructor,
          name,
          target: `${Class.name}#${String(name)}`,
          types: Reflect.getOwnMetadata('design:paramtypes', prototype, name),
          versions: [...outer, own].findLast(({ versions }) => versions)?.versions,
          guards: [...outer, own].flatMap(({ guards }) => guards),
          interceptors: [...outer, own].flatMap(({ interceptors }) => interceptors),
          pipes: [...outer, own].flatMap(({ pipes }) => pipes),
          filters: [...outer, own].flatMap(({ filters }) => filters),
        },
      ];
    }),
  );
}

/** Each declaration of a class and of its bases. One of a class itself has no name. */
export function declarationsOf(
  Class: Class,
): { prototype: object; name?: string | symbol; declaration: Declaration }[] {
  return prototypeChainOf(Class).flatMap((prototype) =>
    [...(declarations.get(prototype) ?? [])].map(([name, declaration]) => ({ prototype, name, declaration })),
  );
}

function classDeclarations(Class: Class): Declaration[] {
  return prototypeChainOf(Class).flatMap((prototype) => declarations.get(prototype)?.get(undefined) ?? []);
}

/** A base's prototype comes first. */
export function prototypeChainOf(Class: Class): object[] {
  const chain: object[] = [];
  for (let level = Class.prototype; level; level = Object.getPrototypeOf(level)) chain.unshift(level);
  return chain;
}
