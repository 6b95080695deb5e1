import { METHODS } from 'node:http';
import type { RequestHandler } from 'express';
import { checkOptions } from '../../index';
import type { MiddlewareClass } from '../enhancers/middleware';
import { invalid } from '../errors/invalid';
import { afterBody, withBodyIfNeeded } from '../input/early-body';
import { leavingOnSkip } from './compose';
import { RouteDefinitions, type Middleware, type Route, type RouteGroup, type Target } from './definitions';
import { joinNames, nameOfPath } from './names';
import { Pattern, joinPaths, type RouteConstraints } from './pattern';
import { Prefix } from './prefix';
import { expandResource, type ResourceOptions } from './resources';

/**
 * The options of one route.
 *
 * @example
 * r.get('/books/:id', 'books.show', { as: 'book', constraints: { id: /\d+/ } });
 */
export interface RouteOptions {
  /** The name for `routes.path` and `routes.url`. */
  readonly as?: string;
  /** What a variable's whole value must match, such as `{ id: /\d+/ }`. */
  readonly constraints?: RouteConstraints;
}

/**
 * An action's key without its `actions.`, or an Express handler.
 *
 * @example
 * r.get('/books', 'books.index');
 * r.get('/up', (req, res) => res.send('ok'));
 */
export type RouteTarget = string | RequestHandler;

/**
 * A function that declares routes.
 *
 * @example
 * const shop: RouteBlock = (r) => r.resources('books');
 */
export type RouteBlock = (r: RouteBuilder) => void;
/**
 * `r.get`, `r.post` and the like. Middleware for this route alone goes before the target.
 *
 * @example
 * r.post('/books', 'books.create', { as: 'books' });
 */
export interface RouteVerb {
  (path: string, ...rest: [...middleware: Handlers[], target: RouteTarget]): void;
  (path: string, ...rest: [...middleware: Handlers[], target: RouteTarget, options: RouteOptions]): void;
  (path: string, target: RouteTarget, options?: RouteOptions): void;
}

/** As in Express, a list may stand in the place of a handler. */
type Handlers = RequestHandler | readonly RequestHandler[];

const REDIRECTS = [301, 302, 303, 307, 308];

/**
 * Declares an app's routes, for `web({ routes })`.
 *
 * @example
 * const routes = defineRoutes((r) => {
 *   r.slice('main', { at: '/' }, (r) => r.get('/books/:id', 'books.show', { as: 'book' }));
 * });
 */
export function defineRoutes(block: RouteBlock): RouteDefinitions {
  const definitions = new RouteDefinitions();
  runBlock(block, new RouteBuilder(definitions, definitions.groups[0], ''));
  return definitions;
}

/**
 * The `r` of `defineRoutes`.
 *
 * @example
 * const addShop = (r: RouteBuilder) => r.resources('books');
 */
export class RouteBuilder {
  readonly get: RouteVerb = this.#verb('GET');
  readonly post: RouteVerb = this.#verb('POST');
  readonly put: RouteVerb = this.#verb('PUT');
  readonly patch: RouteVerb = this.#verb('PATCH');
  readonly delete: RouteVerb = this.#verb('DELETE');
  readonly head: RouteVerb = this.#verb('HEAD');
  readonly options: RouteVerb = this.#verb('OPTIONS');
  /** For every verb that has no route of its own at this path. */
  readonly all: RouteVerb = this.#verb('ALL');
  readonly #definitions: RouteDefinitions;
  readonly #group: RouteGroup;
  /** What the keys of nested resources start with. */
  readonly #folder: string;

  /** @internal */
  constructor(definitions: RouteDefinitions, group: RouteGroup, folder: string) {
    this.#definitions = definitions;
    this.#group = group;
    this.#folder = folder;
  }

  /** A route for any verb, such as `'PROPFIND'`. */
  match(method: string, path: string, ...rest: [...middleware: Handlers[], target: RouteTarget]): void;
  match(
    method: string,
    path: string,
    ...rest: [...middleware: Handlers[], target: RouteTarget, options: RouteOptions]
  ): void;
  match(method: string, path: string, target: RouteTarget, options?: RouteOptions): void;
  match(method: string, path: string, ...rest: unknown[]): void {
    this.#route(method, path, rest);
  }

  #verb(method: string): RouteVerb {
    return (path: string, ...rest: unknown[]) => this.#route(method, path, rest);
  }

  #route(method: string, path: string, rest: readonly unknown[]): void {
    const { before, last: target, options } = splitArguments(rest);
    const verb = String(method).toUpperCase();
    if (verb !== 'ALL' && !METHODS.includes(verb)) throw invalid(`'${method}' is not an HTTP verb that Node accepts.`);
    checkOptions(`The route ${verb} ${path}`, options, ['as', 'constraints']);
    if (!before.every(isHandler))
      throw invalid(
        `The route ${verb} ${path} takes only middleware before its target. Give classes and error handlers to r.use.`,
      );
    const middleware = before.length > 0 ? before.map((each) => afterBody(leavingOnSkip(each))) : undefined;
    if (typeof target === 'function') {
      const handler = (middleware ? afterBody : withBodyIfNeeded)(target as RequestHandler);
      return this.#add(verb, path, { kind: 'handler', handler }, target.name || '(handler)', {
        ...options,
        middleware,
      });
    }
    if (typeof target !== 'string' || target === '')
      throw invalid(`The route ${verb} ${path} needs an action's key, such as 'books.show', or an Express handler.`);
    this.#add(verb, path, { kind: 'action', key: `actions.${target}` }, target, { ...options, middleware });
  }

  /** `GET /`, named `root`. */
  root(target: RouteTarget, options?: RouteOptions): void {
    this.get('/', target, { as: 'root', ...options });
  }

  /** `to` is a URL, or a path from the app's root that may use the variables of `path`. */
  redirect(path: string, to: string, options: RouteOptions & { readonly status?: number } = {}): void {
    checkOptions(`The redirect from ${path}`, options, ['status', 'as', 'constraints']);
    const { status = 301 } = options;
    if (!REDIRECTS.includes(status)) throw invalid(`A redirect's status is one of ${REDIRECTS.join(', ')}.`);
    if (typeof to !== 'string' || !(to.startsWith('/') || URL.canParse(to)))
      throw invalid(`The redirect from ${path} needs a URL, or a path that starts with a slash.`);
    const method = status >= 307 ? 'ALL' : 'GET';
    this.#add(method, path, { kind: 'redirect', to, status }, `${to} (${status})`, options);
  }

  /** Hands every request at or below `path` to an Express app, router or middleware, without that part of the URL. */
  mount(path: string, ...handlers: [Handlers, ...Handlers[]]): void;
  mount(path: string, ...rest: [Handlers, ...Handlers[], RouteOptions]): void;
  mount(path: string, handler: RequestHandler, options?: RouteOptions): void;
  mount(path: string, ...rest: unknown[]): void {
    const { before, last, options } = splitArguments(rest);
    checkOptions(`The mount at ${path}`, options, ['as', 'constraints']);
    if (typeof last !== 'function' || !before.every(isHandler))
      throw invalid(`The mount at ${path} needs an Express app, router or handler.`);
    if (joinPaths(path).includes('*')) throw invalid(`The mount at ${path} takes all below it, and needs no glob.`);
    const handler = last as RequestHandler;
    const target: Target = { kind: 'mount', handler, before: before.length > 0 ? before : undefined };
    this.#add('ALL', path, target, `${handler.name || '(handler)'} (mounted)`, options);
  }

  /** Middleware for all of this block, wherever in it the call stands. */
  use(...middleware: RequestHandler[]): void;
  use(...middleware: Middleware[]): void;
  use(...middleware: (Handlers | MiddlewareClass)[]): void;
  /**
   * Middleware for every request at or below `path`, whoever declared its route. As in Express, it finds that part of
   * the URL in `req.baseUrl`.
   *
   * @example
   * r.use('/admin', requireAdmin);
   */
  use(path: string, ...middleware: RequestHandler[]): void;
  use(path: string, ...middleware: Middleware[]): void;
  use(path: string, ...middleware: (Handlers | MiddlewareClass)[]): void;
  use(...given: unknown[]): void {
    const group = this.#group;
    const path = typeof given[0] === 'string' ? given[0] : undefined;
    const handlers = given.slice(path === undefined ? 0 : 1).flat() as Middleware[];
    if (!handlers.every((each) => typeof each === 'function') || (path !== undefined && handlers.length === 0))
      throw invalid("r.use takes middleware functions, perhaps after one path, as in r.use('/admin', requireAdmin).");
    if (path?.includes('*')) throw invalid(`r.use('${path}') covers all below its path, and needs no glob.`);
    if (path !== undefined && /%[\da-f]{2}/i.test(path))
      throw invalid(`r.use('${path}') has an escape. Write the character itself, as in a route's path.`);
    const prefix = path === undefined ? undefined : new Prefix(joinPaths(group.prefix, path), group.constraints);
    group.middleware.push(...handlers.map((handler) => ({ handler, group, prefix, stripsPrefix: path !== undefined })));
  }

  /** Puts the block's paths below `path`, and starts their names with its words, or with `as`. */
  scope(path: string, block: RouteBlock): void;
  scope(path: string, options: { readonly as?: string }, block: RouteBlock): void;
  scope(path: string, ...rest: [RouteBlock] | [{ readonly as?: string }, RouteBlock]): void {
    const [options, block] = rest.length === 1 ? [{}, rest[0]] : rest;
    checkOptions(`The scope ${path}`, options, ['as']);
    runBlock(block, this.#below(path, options.as ?? nameOfPath(path), this.#folder));
  }

  /** A scope whose actions are those of a slice. That slice's controllers are served there too. */
  slice(name: string, options: { readonly at: string; readonly as?: string }, block: RouteBlock = () => {}): void {
    checkOptions(`r.slice('${name}')`, options, ['at', 'as']);
    if (typeof name !== 'string' || typeof options.at !== 'string')
      throw invalid("r.slice takes a slice's name and a path, as in r.slice('admin', { at: '/admin' }).");
    runBlock(block, this.#below(options.at, options.as ?? nameOfPath(options.at), '', name));
  }

  /** The routes `index`, `new`, `create`, `show`, `edit`, `update` and `destroy`. A block nests below one record. */
  resources(name: string, block?: RouteBlock): void;
  resources(name: string, options: ResourceOptions, block?: RouteBlock): void;
  resources(name: string, options?: ResourceOptions | RouteBlock, block?: RouteBlock): void {
    this.#resource(name, true, options, block);
  }

  /** As `resources`, for something that there is one of: no `index`, and no `:id`. */
  resource(name: string, block?: RouteBlock): void;
  resource(name: string, options: ResourceOptions, block?: RouteBlock): void;
  resource(name: string, options?: ResourceOptions | RouteBlock, block?: RouteBlock): void {
    this.#resource(name, false, options, block);
  }

  #resource(name: string, isMany: boolean, options: ResourceOptions | RouteBlock = {}, block?: RouteBlock): void {
    if (typeof options === 'function') return this.#resource(name, isMany, {}, options);
    const { routes, nested } = expandResource(name, isMany, options, this.#folder);
    for (const { method, path, key, verb, ...more } of routes)
      this.#add(method, path, { kind: 'action', key: `actions.${key}` }, key, more, verb);
    if (block) runBlock(block, this.#below(nested.path, nested.name, nested.folder, undefined, nested.constraints));
  }

  #add(
    method: string,
    path: string,
    target: Target,
    label: string,
    options: RouteOptions & Pick<Route, 'middleware'>,
    verb = '',
  ): void {
    const group = this.#group;
    const pattern = new Pattern(joinPaths(group.prefix, path), { ...group.constraints, ...options.constraints });
    const name = options.as === undefined ? undefined : joinNames(verb, group.name, options.as);
    this.#definitions.add({ method, pattern, target, label, name, group, middleware: options.middleware });
  }

  #below(path: string, name: string, folder: string, slice?: string, constraints?: RouteConstraints): RouteBuilder {
    const parent = this.#group;
    const group: RouteGroup = {
      parent,
      prefix: new Pattern(joinPaths(parent.prefix, path)).path,
      constraints: { ...parent.constraints, ...constraints },
      name: joinNames(parent.name, name),
      slice: slice ?? parent.slice,
      opensSlice: slice !== undefined,
      middleware: [],
    };
    this.#definitions.groups.push(group);
    return new RouteBuilder(this.#definitions, group, folder);
  }
}

/** Splits what follows a path into middleware, the target and the options. */
function splitArguments(given: readonly unknown[]): { before: unknown[]; last: unknown; options: RouteOptions } {
  const final = given.at(-1);
  const hasOptions = given.length > 1 && !Array.isArray(final) && !['function', 'string'].includes(typeof final);
  const before = (hasOptions ? given.slice(0, -1) : given).flat();
  return { last: before.pop(), before, options: hasOptions && final !== undefined ? (final as RouteOptions) : {} };
}

function isHandler(given: unknown): given is RequestHandler {
  return typeof given === 'function' && given.length < 4 && !given.prototype?.use;
}

function runBlock(block: RouteBlock, builder: RouteBuilder): void {
  if (typeof block !== 'function') throw invalid('A block of routes is a function, as in (r) => r.root(…).');
  if ((block(builder) as unknown) instanceof Promise) throw invalid('A block of routes cannot be async.');
}
