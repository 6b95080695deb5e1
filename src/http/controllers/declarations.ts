import type { Class, Constructor } from '../../index';
import { Declaration } from './declaration';
import { readNestClass, readNestMethod } from './nest-metadata';

export type { Declaration, ParameterDeclaration, Source, Upload } from './declaration';

const LISTS = ['routes', 'parameters', 'guards', 'interceptors', 'pipes', 'filters', 'headers'] as const;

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
    membersOf(prototype).flatMap(([name, own]): Handler[] => {
      if (name === undefined || own.routes.length === 0) return [];
      if (chain.slice(level + 1).some((below) => Object.hasOwn(below, name))) return [];
      return [
        {
          ...own,
          isNest: outer.findLast(({ prefixes }) => prefixes)?.isNest ?? false,
          unsupported: [...outer, own].flatMap(({ unsupported }) => unsupported),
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
    membersOf(prototype).map(([name, declaration]) => ({ prototype, name, declaration })),
  );
}

function classDeclarations(Class: Class): Declaration[] {
  return prototypeChainOf(Class).flatMap((prototype) => withNest(prototype, undefined) ?? []);
}

/** The declarations of one class, without its bases, by the decorators of either library. */
function membersOf(prototype: object): [name: string | symbol | undefined, declaration: Declaration][] {
  if (Object.getPrototypeOf(prototype) === null) return [];
  const names = new Set([...(declarations.get(prototype)?.keys() ?? []), ...Reflect.ownKeys(prototype), undefined]);
  return [...names].flatMap((name) => {
    const declaration = withNest(prototype, name);
    return declaration ? [[name, declaration]] : [];
  });
}

/** Nest records no order between its decorators and ours, so in each list its entries come first. */
function withNest(prototype: object, name: string | symbol | undefined): Declaration | undefined {
  const ours = declarations.get(prototype)?.get(name);
  const nests = name === undefined ? readNestClass(prototype) : readNestMethod(prototype, name);
  if (!ours || !nests) return ours ?? nests;
  for (const decorator of ours.decorators) nests.decorators.add(decorator);
  for (const list of LISTS) (nests[list] as unknown[]).push(...ours[list]);
  return Object.assign(nests, {
    prefixes: nests.prefixes ?? ours.prefixes,
    versions: ours.versions ?? nests.versions,
    sendsEvents: ours.sendsEvents || nests.sendsEvents,
    status: ours.status ?? nests.status,
    redirect: ours.redirect ?? nests.redirect,
  });
}

/** A base's prototype comes first. */
export function prototypeChainOf(Class: Class): object[] {
  const chain: object[] = [];
  for (let level = Class.prototype; level; level = Object.getPrototypeOf(level)) chain.unshift(level);
  return chain;
}
