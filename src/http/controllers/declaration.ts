import type { ExecutionContext } from '../enhancers/execution-context';
import type { Filter } from '../enhancers/filter';
import type { Guard } from '../enhancers/guard';
import type { Interceptor } from '../enhancers/interceptor';
import type { StandardSchema } from '../input/schema';
import type { Versions } from '../route-definitions/versions';
import type { Pipe } from './pipes/pipe';

export type Source = 'param' | 'query' | 'body' | 'custom' | 'headers' | 'req' | 'res' | 'ip' | 'session' | 'next';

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
  /** Whether one of Nest's decorators declared it. */
  readonly isNest?: boolean;
  readonly factory?: (data: never, context: ExecutionContext) => unknown;
}

/** What decorators recorded on one class or one method. */
export class Declaration {
  /** Their names, for messages. */
  readonly decorators = new Set<string>();
  prefixes: readonly string[] | undefined;
  /** Whether the `@Controller` is Nest's. Its methods then behave as they do on Nest. */
  isNest = false;
  /** What Nest's decorators ask for that only Nest can do, each with its fix. */
  readonly unsupported: string[] = [];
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
