import { HTTP_REQUEST } from '../../common/http-tokens';
import type { App, RequestScope, Slice, Token } from '../../index';
import type { NestCore } from '../reading/nest-core';

/** What Nest knows by one context id. */
interface Context {
  request?: unknown;
  scope?: RequestScope;
  /** Within a context, Nest gives the same instance of a transient each time. */
  readonly resolved: Map<Slice, Map<Token, Promise<unknown>>>;
}

/** Stands a request scope of ours behind each of Nest's context ids, for one app or fork. */
export class Contexts {
  readonly #byId = new WeakMap<object, Context>();

  constructor(
    private readonly app: App,
    private readonly core: NestCore,
  ) {}

  registerRequest(request: unknown, contextId: object): void {
    this.#contextOf(contextId).request = request;
  }

  /** Makes `ContextIdFactory.getByRequest` lead to the scope that is serving a request. */
  adopt(request: unknown, scope: RequestScope): void {
    if (typeof request !== 'object' || request === null) return;
    const contextId = this.core.ContextIdFactory.getByRequest(request);
    Reflect.defineProperty(request, contextIdKey(this.core), { value: contextId });
    this.#contextOf(contextId).scope ??= scope;
  }

  resolve(slice: Slice, token: Token, contextId: object): Promise<unknown> {
    const context = this.#contextOf(contextId);
    const scope = (context.scope ??= this.app.createScope([[HTTP_REQUEST, context.request]]));
    const resolved = context.resolved.get(slice) ?? new Map<Token, Promise<unknown>>();
    if (!resolved.has(token)) context.resolved.set(slice, resolved.set(token, scope.in(slice).resolve(token)));
    return resolved.get(token)!;
  }

  #contextOf(contextId: object): Context {
    if (!this.#byId.has(contextId)) this.#byId.set(contextId, { resolved: new Map() });
    return this.#byId.get(contextId)!;
  }
}

let key: symbol | undefined;

/** Nest does not export the symbol under which a request holds its context id, but asks for it first. */
function contextIdKey({ ContextIdFactory }: NestCore): symbol {
  if (!key) ContextIdFactory.getByRequest(new Proxy({}, { get: (_, name) => void (key ??= name as symbol) }));
  return key!;
}
