import type * as Inflection from 'inflection';
import { checkOptions } from '../../index';
import { invalid } from '../errors/invalid';
import { nameOfPath } from './names';
import type { RouteConstraints } from './pattern';

/**
 * One of the seven actions of a resource.
 *
 * @example
 * const reading: ResourceAction[] = ['index', 'show'];
 */
export type ResourceAction = 'index' | 'new' | 'create' | 'show' | 'edit' | 'update' | 'destroy';

/**
 * The options of `r.resources` and `r.resource`.
 *
 * @example
 * r.resources('books', { only: ['index', 'show'], path: 'catalogue' });
 */
export interface ResourceOptions {
  readonly only?: readonly ResourceAction[];
  readonly except?: readonly ResourceAction[];
  /** In place of the resource's name in paths. */
  readonly path?: string;
  /** In place of it in actions' keys. */
  readonly to?: string;
  /** The name of one record in routes' names, where English rules give another. */
  readonly as?: string;
  /** What `:id` must match, as `{ id: /\d+/ }`. */
  readonly constraints?: { readonly id: RegExp };
}

interface ResourceRoute {
  readonly method: string;
  readonly path: string;
  readonly key: string;
  readonly as: string | undefined;
  /** What comes before all else in its name. */
  readonly verb: string;
  readonly constraints: RouteConstraints | undefined;
}

interface Resource {
  readonly routes: ResourceRoute[];
  readonly nested: { path: string; name: string; folder: string; constraints: RouteConstraints | undefined };
}

const ACTIONS: readonly (readonly [ResourceAction, method: string, of: 'all' | 'one', page?: string])[] = [
  ['index', 'GET', 'all'],
  ['new', 'GET', 'all', 'new'],
  ['create', 'POST', 'all'],
  ['show', 'GET', 'one'],
  ['edit', 'GET', 'one', 'edit'],
  ['update', 'PATCH', 'one'],
  ['update', 'PUT', 'one'],
  ['destroy', 'DELETE', 'one'],
];

export function expandResource(name: string, isMany: boolean, options: ResourceOptions, folder: string): Resource {
  if (typeof name !== 'string' || nameOfPath(name) === '') throw invalid("A resource needs a name, such as 'books'.");
  const known = ['only', 'except', 'path', 'to', 'as', ...(isMany ? ['constraints'] : [])];
  checkOptions(`The resource '${name}'`, options, known);
  const { path = name, to = folder + nameOfPath(name), constraints } = options;
  if (constraints) checkOptions(`The constraints of '${name}'`, constraints, ['id']);
  const one = options.as ?? (isMany ? singular(nameOfPath(name)) : nameOfPath(name));
  const many = !isMany ? one : nameOfPath(name) === one ? `${one}Index` : nameOfPath(name);
  const named = new Set<string>();
  const routes = chosenActions(name, isMany, options).map(([action, method, of, page = '']): ResourceRoute => {
    const hasId = isMany && of === 'one';
    const full = `${path}${hasId ? '/:id' : ''}/${page}`;
    // The verbs of one path share a name, which the first of them carries.
    const as = named.has(full) ? undefined : of === 'all' && !page ? many : one;
    named.add(full);
    return { method, path: full, key: `${to}.${action}`, as, verb: page, constraints: hasId ? constraints : undefined };
  });
  const nested = {
    path: isMany ? `${path}/:${one}Id` : path,
    name: one,
    folder: `${to}.`,
    constraints: constraints && { [`${one}Id`]: constraints.id },
  };
  return { routes, nested };
}

function chosenActions(name: string, isMany: boolean, { only, except = [] }: ResourceOptions): typeof ACTIONS {
  const possible = ACTIONS.filter(([action]) => isMany || action !== 'index');
  const names = [...new Set(possible.map(([action]) => action))];
  const [wanted, unwanted] = [[only ?? names].flat(), [except].flat()];
  const unknown = [...wanted, ...unwanted].find((action) => !names.includes(action));
  if (unknown) throw invalid(`The resource '${name}' has no action '${unknown}'. Use ${names.join(', ')}.`);
  return possible.filter(([action]) => wanted.includes(action) && !unwanted.includes(action));
}

function singular(name: string): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use
  const { singularize }: typeof Inflection = require('inflection');
  return name.replace(/\p{Lu}?\P{Lu}*$/u, (word) => word[0] + singularize(word.toLowerCase()).slice(1));
}
