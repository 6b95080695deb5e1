import type { RequestHandler } from 'express';
import { checkOptions } from '../../index';
import type { MiddlewareClass } from '../enhancers/middleware';
import { ENHANCER_KINDS, type EnhancerOptions } from '../enhancers/roles';
import { invalid } from '../errors/invalid';
import { resolveLimits, type LimitOptions, type Limits } from '../input/limits';
import { assertCharset } from '../protocol/charset';
import type { FormatOptions } from '../protocol/format-options';
import { mediaTypesOf } from '../protocol/media-types';
import { RouteDefinitions, type Middleware } from '../route-definitions/definitions';
import type { CookieOptions } from '../sessions/cookies';
import { resolveCookies, resolveSessions, type SessionOptions, type Sessions } from '../sessions/options';
import { checkControllerPaths, type ControllerPaths } from './controller-paths';
import { mergeHeaders, type HeaderOptions } from './secure-headers';

/**
 * The options of `web()`.
 *
 * @example
 * web({ routes, baseUrl: 'https://example.com', sessions: { secret } });
 */
export interface WebOptions extends ControllerPaths, EnhancerOptions, FormatOptions {
  /** What `defineRoutes` gave. For the root module only. */
  readonly routes?: RouteDefinitions;
  /** Where the app is reached from outside, for `routes.url`. For the root module only. */
  readonly baseUrl?: string | URL;
  /** Express's `trust proxy` setting. For the root module only. */
  readonly trustProxy?: boolean | number | string | readonly string[] | ((address: string, hop: number) => boolean);
  /** A slice's middleware runs after the app's. */
  readonly middleware?: readonly (RequestHandler | MiddlewareClass)[] | readonly (Middleware | MiddlewareClass)[];
  /** Options for helmet, or `false` for no secure headers. */
  readonly headers?: HeaderOptions | false;
  readonly limits?: LimitOptions;
  /** Keeps the bytes of each body in `req.rawBody`, for checking a webhook's signature. */
  readonly rawBody?: boolean;
  readonly cookies?: CookieOptions;
  readonly sessions?: SessionOptions | false;
  /** `false` turns off the CSRF checks that sessions turn on. */
  readonly csrf?: boolean;
  /** `false` turns off the line for each request. Errors are still logged. */
  readonly log?: boolean;
}

/** The options of one slice: its own over its ancestors', with defaults filled in. */
export interface SliceOptions extends FormatOptions {
  readonly headers: HeaderOptions | false;
  readonly limits: Limits;
  readonly cookies: CookieOptions;
  readonly sessions: Sessions | undefined;
  /** Whether unsafe verbs are checked. Never without sessions. */
  readonly csrf: boolean;
  /** Set by an explicit `csrf: true`, which extends the checks to classes with Nest's `@Controller`. */
  readonly asksForCsrf?: boolean;
  readonly log: boolean;
}

const ROOT_ONLY = ['routes', 'baseUrl', 'trustProxy', 'prefix', 'versioning'] as const;
const PER_SLICE = ['middleware', 'headers', 'limits', 'rawBody', 'cookies', 'sessions', 'csrf', 'log'];
const FORMATS = ['formats', 'mediaTypes', 'charset'];

export function checkWebOptions(options: WebOptions, isRoot: boolean): WebOptions {
  checkOptions('web()', options, [...ROOT_ONLY, ...PER_SLICE, ...FORMATS, ...ENHANCER_KINDS]);
  const misplaced = !isRoot && ROOT_ONLY.find((name) => name in options);
  if (misplaced) throw invalid(`The option '${misplaced}' is for the whole app. Move it to the root module's web().`);
  // An import cycle leaves `routes` undefined, so that is refused too.
  if ('routes' in options && !(options.routes instanceof RouteDefinitions))
    throw invalid("The option 'routes' of web() takes what defineRoutes() returns.");
  const { middleware = [], formats = [], baseUrl } = options;
  if (!Array.isArray(formats)) throw invalid("The option 'formats' of web() takes a list, such as ['json'].");
  if (!Array.isArray(middleware) || middleware.some((each) => typeof each !== 'function'))
    throw invalid("The option 'middleware' of web() takes a list of functions.");
  if (baseUrl !== undefined && !(URL.canParse(String(baseUrl)) && /^https?:\/\/[^?#]+$/i.test(String(baseUrl))))
    throw invalid("The option 'baseUrl' of web() takes a URL such as 'https://example.com', with no query.");
  for (const name of ENHANCER_KINDS) {
    if (!Array.isArray(options[name] ?? [])) throw invalid(`The option '${name}' of web() takes a list.`);
  }
  for (const name of ['limits', 'cookies', 'mediaTypes'] as const) {
    if (typeof (options[name] ?? {}) !== 'object') throw invalid(`The option '${name}' of web() takes an object.`);
  }
  for (const name of ['csrf', 'log', 'rawBody'] as const) {
    if (typeof (options[name] ?? true) !== 'boolean') throw invalid(`The option '${name}' of web() is true or false.`);
  }
  checkControllerPaths(options);
  return options;
}

/** `layers` are the options of each `web()` from the root down to the slice. */
export function resolveOptions(layers: readonly WebOptions[]): SliceOptions {
  const last = <Name extends keyof WebOptions>(name: Name): WebOptions[Name] =>
    layers.findLast((layer) => layer[name] !== undefined)?.[name];
  const merged = <Name extends 'limits' | 'cookies' | 'mediaTypes'>(name: Name): WebOptions[Name] =>
    Object.assign({}, ...layers.map((layer) => layer[name]));
  const sessions = resolveSessions(last('sessions'));
  const [formats, mediaTypes, charset] = [last('formats'), merged('mediaTypes'), last('charset')];
  for (const format of [...(formats ?? []), ...Object.keys(mediaTypes!)]) mediaTypesOf(format, mediaTypes);
  if (charset !== undefined) assertCharset(charset);
  return {
    formats,
    mediaTypes,
    charset,
    headers: layers.map(({ headers }) => headers).reduce<HeaderOptions | false>(mergeHeaders, {}),
    limits: { ...resolveLimits(merged('limits')), ...(last('rawBody') && { keepsRawBody: true }) },
    cookies: resolveCookies(merged('cookies')),
    sessions,
    csrf: sessions !== undefined && (last('csrf') ?? true),
    ...(last('csrf') && { asksForCsrf: true }),
    log: last('log') ?? true,
  };
}
