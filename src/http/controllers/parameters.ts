import { SlicewireError, checkOptions } from '../../index';
import type { ExecutionContext } from '../enhancers/execution-context';
import { isSchema, type StandardSchema } from '../input/schema';
import type { ParameterDeclaration, Source } from './declarations';
import { declare } from './declare';
import { isPipe, type Pipe } from './pipes/pipe';

/**
 * A parameter decorator that takes data, pipes or both.
 *
 * @example
 * show(@Param('id', ParseIntPipe) id: number) {}
 */
export type PipedDecorator<Data> = (dataOrPipe?: Data | Pipe, ...pipes: Pipe[]) => ParameterDecorator;

/**
 * What `@Param`, `@Query` and `@Body` take in place of pipes.
 *
 * @example
 * create(@Body({ schema: NewBook }) book: OutputOf<typeof NewBook>) {}
 */
export interface ParameterOptions {
  /** Checks the value and gives the argument. The parameter's type is then not read. */
  readonly schema?: StandardSchema;
  /** They get what the schema gave. */
  readonly pipes?: readonly Pipe[];
}

/**
 * `@Param`, `@Query` or `@Body`. It takes a key if you want one value, and then pipes or options.
 *
 * @example
 * show(@Param('id', { schema: z.uuid() }) id: string) {}
 */
export interface InputDecorator {
  (options: ParameterOptions): ParameterDecorator;
  (key: string, options: ParameterOptions): ParameterDecorator;
  (keyOrPipe?: string | Pipe, ...pipes: Pipe[]): ParameterDecorator;
}

export function parameter(decorator: string, declaration: Omit<ParameterDeclaration, 'index'>): ParameterDecorator {
  return (prototype, name, index) => {
    if (name === undefined || typeof index !== 'number') {
      throw new SlicewireError('INVALID', `@${decorator} goes on a parameter of a controller's method.`);
    }
    declare(decorator, prototype, name).parameters.push({ ...declaration, index });
  };
}

function piped(decorator: string, source: Source): InputDecorator {
  return (...given: (string | Pipe | ParameterOptions | undefined)[]) => {
    const hasKey = given[0] === undefined || typeof given[0] === 'string';
    const data = (hasKey && given[0]) || undefined;
    const rest = given.slice(hasKey ? 1 : 0);
    // Zod's schemas have a method `transform`, and would pass for pipes.
    if (rest.some((each) => isSchema(each) && (!isPipe(each) || 'safeParse' in each)))
      throw new SlicewireError('INVALID', `@${decorator} takes a schema as an option: @${decorator}({ schema }).`);
    if (!isOptions(rest[0])) return parameter(decorator, { source, data, pipes: rest as Pipe[] });
    const [options, ...morePipes] = rest as [ParameterOptions, ...Pipe[]];
    checkOptions(`@${decorator}`, options, ['schema', 'pipes']);
    if ('schema' in options && !isSchema(options.schema)) {
      const message = `The schema of @${decorator} is no Standard Schema. If it is imported, look for an import cycle.`;
      throw new SlicewireError('INVALID', message);
    }
    return parameter(decorator, {
      source,
      data,
      schema: options.schema,
      pipes: [...(options.pipes ?? []), ...morePipes],
    });
  };
}

/** An instance or an empty object may be a faulty pipe, which the wiring check reports with its place. */
function isOptions(given: unknown): given is ParameterOptions {
  return given?.constructor?.name === 'Object' && !isPipe(given) && Object.keys(given).length > 0;
}

/** The path's variables, or one of them: `@Param('id', ParseIntPipe) id: number`. */
export const Param = piped('Param', 'param');

/** The query string, or one of its keys: `@Query() search: Search`. */
export const Query = piped('Query', 'query');

/** The body, or one of its fields: `@Body() book: NewBook`. */
export const Body = piped('Body', 'body');

/** The request's headers, or one of them: `@Headers('Accept-Language') language?: string`. */
export function Headers(name?: string): ParameterDecorator {
  return parameter('Headers', { source: 'headers', data: name?.toLowerCase(), pipes: [] });
}

/** Express's request: `@Req() req: Request`. */
export function Req(): ParameterDecorator {
  return parameter('Req', { source: 'req', pipes: [] });
}

/** Express's response, which the method must then end. With `{ passthrough: true }` its return value is still sent. */
export function Res(options: { readonly passthrough?: boolean } = {}): ParameterDecorator {
  checkOptions('@Res', options, ['passthrough'], { unrelated: 'warn' });
  return parameter('Res', { source: 'res', passthrough: options.passthrough, pipes: [] });
}

/** The client's address, as far as `trustProxy` allows: `@Ip() ip: string`. */
export function Ip(): ParameterDecorator {
  return parameter('Ip', { source: 'ip', pipes: [] });
}

/**
 * Makes a parameter decorator of your own, which takes data and pipes.
 *
 * @example
 * const Language = createParamDecorator((fallback: string, context) => {
 *   return context.switchToHttp().getRequest().acceptsLanguages('en', 'fr') || fallback;
 * });
 */
export function createParamDecorator<Data = unknown, Result = unknown>(
  factory: (data: Data, context: ExecutionContext) => Result,
): PipedDecorator<Data> {
  return (first, ...pipes) =>
    isPipe(first)
      ? parameter('createParamDecorator', { source: 'custom', factory, pipes: [first, ...pipes] })
      : parameter('createParamDecorator', { source: 'custom', factory, data: first, pipes });
}
