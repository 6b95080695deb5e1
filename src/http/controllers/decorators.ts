import { Injectable, SlicewireError, checkOptions, type Class, type InjectableOptions } from '../../index';
import type { Filter } from '../enhancers/filter';
import type { Guard } from '../enhancers/guard';
import type { Interceptor } from '../enhancers/interceptor';
import { INJECTABLE_OPTIONS, injectableOptionsIn } from '../options/injectable-options';
import { allowCallbacks } from '../pipeline/callbacks';
import { statusCode } from '../protocol/status';
import type { VersionValue } from '../route-definitions/versions';
import { declare } from './declare';
import type { Pipe } from './pipes/pipe';
import { checkedVersions } from './version';

/**
 * The options of `@Controller`: its prefix, and those of `@Injectable`.
 *
 * @example
 * @Controller({ path: 'books', scope: 'request' })
 */
export interface ControllerOptions extends InjectableOptions {
  readonly path?: string | readonly string[];
  /** For the methods that have no `@Version`. */
  readonly version?: VersionValue;
}

/**
 * Marks an injectable class whose methods answer the routes below a prefix.
 *
 * @example
 * @Controller('books')
 * class BooksController {
 *   @Get(':id') show(@Param('id', ParseIntPipe) id: number) {}
 * }
 */
export function Controller(
  prefixOrOptions: string | readonly string[] | ControllerOptions = {},
): <C extends Class>(Class: C) => C {
  const isPath = typeof prefixOrOptions === 'string' || Array.isArray(prefixOrOptions);
  const options = (isPath ? { path: prefixOrOptions } : prefixOrOptions) as ControllerOptions;
  const { path = '', version } = options;
  return (Class, context?: string) => {
    checkControllerOptions(Class.name, options);
    const declaration = declare('Controller', Class, context);
    declaration.prefixes = [path].flat();
    if (version !== undefined) declaration.versions = checkedVersions(`The version of ${Class.name}`, version);
    allowCallbacks(Class);
    return Injectable(injectableOptionsIn(options))(Class);
  };
}

function checkControllerOptions(name: string, options: ControllerOptions): void {
  // A warning would not do for Nest's `host`, which often keeps a controller from the public.
  if (Reflect.get(options, 'host')) {
    const message = `@Controller on ${name} has no option 'host', so every host would get its routes. Check the host in a guard.`;
    throw new SlicewireError('INVALID', message);
  }
  checkOptions(`@Controller on ${name}`, options, ['path', 'version', ...INJECTABLE_OPTIONS], { unrelated: 'warn' });
}

function verb(decorator: string): (path?: string | readonly string[]) => MethodDecorator {
  const method = decorator.toUpperCase();
  return (paths = '') =>
    (prototype, name) => {
      declare(decorator, prototype, name).routes.push(...[paths].flat().map((path) => ({ method, path })));
    };
}

/** Answers GET, and HEAD with it: `@Get(':id')`. */
export const Get = verb('Get');
/** Answers POST, with the status 201 unless `@HttpCode` gives another: `@Post()`. */
export const Post = verb('Post');
/** Answers PUT: `@Put(':id')`. */
export const Put = verb('Put');
/** Answers PATCH: `@Patch(':id')`. */
export const Patch = verb('Patch');
/** Answers DELETE: `@Delete(':id')`. */
export const Delete = verb('Delete');
/** Answers HEAD: `@Head(':id')`. */
export const Head = verb('Head');
/** Answers OPTIONS: `@Options()`. */
export const Options = verb('Options');
/** Answers every verb: `@All('*path')`. */
export const All = verb('All');

/** The status of a method that succeeds: `@HttpCode(204)`. */
export function HttpCode(status: number): MethodDecorator {
  const code = statusCode(status);
  return (prototype, name) => void (declare('HttpCode', prototype, name).status = code);
}

/** A header of the response: `@Header('Cache-Control', 'no-store')`. A function is called for each request. */
export function Header(header: string, value: string | (() => string)): MethodDecorator {
  return (prototype, name) => void declare('Header', prototype, name).headers.push([header, value]);
}

/** Redirects once the method has run: `@Redirect('/books', 301)`. A returned `{ url, statusCode }` beats either. */
export function Redirect(url = '', status = 302): MethodDecorator {
  const redirect = { url, status: statusCode(status) };
  return (prototype, name) => void (declare('Redirect', prototype, name).redirect = redirect);
}

/** Guards a controller or a method, in order: `@UseGuards(SignedIn, new HasRole('admin'))`. */
export function UseGuards(...guards: Guard[]): ClassDecorator & MethodDecorator {
  return (target: object, name?: string | symbol) => void declare('UseGuards', target, name).guards.push(...guards);
}

/** Pipes for each `@Param`, `@Query`, `@Body` and custom parameter of a controller or a method: `@UsePipes(Trim)`. */
export function UsePipes(...pipes: Pipe[]): ClassDecorator & MethodDecorator {
  return (target: object, name?: string | symbol) => void declare('UsePipes', target, name).pipes.push(...pipes);
}

/** Interceptors for a controller or a method, the first outermost: `@UseInterceptors(Envelope, new Timeout(5000))`. */
export function UseInterceptors(...interceptors: Interceptor[]): ClassDecorator & MethodDecorator {
  return (target: object, name?: string | symbol) =>
    void declare('UseInterceptors', target, name).interceptors.push(...interceptors);
}

/** Exception filters for a controller or a method. The last that takes an error answers it: `@UseFilters(SoldOut)`. */
export function UseFilters(...filters: Filter[]): ClassDecorator & MethodDecorator {
  return (target: object, name?: string | symbol) => void declare('UseFilters', target, name).filters.push(...filters);
}
