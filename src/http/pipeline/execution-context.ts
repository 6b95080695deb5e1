import type { Class } from '../../index';
import type { RequestContext } from '../context/request-context';
import type { ArgumentsHost, ExecutionContext, HttpArgumentsHost } from '../enhancers/execution-context';

/** The method of a controller or an action that answers a route. */
export interface RouteMethod {
  readonly Class: Class;
  readonly name: string | symbol;
  /** For messages: `BooksController#show`. */
  readonly target: string;
}

/** Shows a request through Nest's interface. */
export class HttpHost implements ArgumentsHost, HttpArgumentsHost {
  constructor(protected readonly context: RequestContext) {}

  switchToHttp(): HttpArgumentsHost {
    return this;
  }

  getRequest<T>(): T {
    return this.context.req as T;
  }

  getResponse<T>(): T {
    return this.context.res as T;
  }

  getNext<T>(): T {
    const { context } = this;
    return ((signal?: unknown) => {
      context.responseState.detach();
      context.leaveRoute?.(context, signal === 'route' || signal === 'router' ? undefined : signal);
    }) as T;
  }

  getArgs<T>(): T {
    return [this.getRequest(), this.getResponse(), this.getNext()] as T;
  }

  getArgByIndex<T>(index: number): T {
    return index === 0 ? this.getRequest() : this.getArgs<T[]>()[index]!;
  }

  getType<Type>(): Type {
    return 'http' as Type;
  }

  switchToRpc(): ReturnType<ArgumentsHost['switchToRpc']> {
    return { getData: () => this.getRequest(), getContext: () => this.getResponse() };
  }

  switchToWs(): ReturnType<ArgumentsHost['switchToWs']> {
    return { getClient: () => this.getRequest(), getData: () => this.getResponse(), getPattern: () => '' };
  }
}

/** What guards, interceptors and parameter decorators are given. */
export class HttpExecutionContext extends HttpHost implements ExecutionContext {
  constructor(
    private readonly method: RouteMethod,
    context: RequestContext,
  ) {
    super(context);
  }

  getClass<T>(): new () => T {
    return this.method.Class as new () => T;
  }

  getHandler(): (...args: never[]) => unknown {
    const { Class, name } = this.method;
    // An action may be a plain object.
    return Class.prototype[name] ?? Reflect.get(Object(this.context.component), name);
  }
}
