import { SlicewireError, checkOptions } from '../../index';
import type { ExecutionContext } from '../pipeline/execution-context';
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

function parameter(decorator: string, declaration: Omit<ParameterDeclaration, 'index'>): ParameterDecorator {
  return (prototype, name, index) => {
    if (name === undefined || typeof index !== 'number') {
      throw new SlicewireError('INVALID', `@${decorator} goes on a parameter of a controller's method.`);
    }
    declare(decorator, prototype, name).parameters.push({ ...declaration, index });
  };
}

function piped(decorator: string, source: Source): PipedDecorator<string> {
  return (first, ...pipes) =>
    first === undefined || typeof first === 'string'
      ? parameter(decorator, { source, data: first || undefined, pipes })
      : parameter(decorator, { source, pipes: [first, ...pipes] });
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
