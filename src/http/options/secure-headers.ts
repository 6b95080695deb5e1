import { validateHeaderValue, type IncomingMessage, type ServerResponse } from 'node:http';
import helmet, { type HelmetOptions } from 'helmet';
import { checkOptions } from '../../index';
import { invalid } from '../errors/invalid';
import { trustedHeader } from '../protocol/header-store';

/**
 * The options of [helmet](https://helmetjs.github.io).
 *
 * @example
 * web({ headers: { xFrameOptions: { action: 'deny' } } });
 */
export type HeaderOptions = HelmetOptions;

export type SetHeaders = (req: IncomingMessage, res: ServerResponse) => void;

export interface SecureHeaders {
  readonly setHeaders: SetHeaders;
  /** The names of the headers with a value that HTTP cannot carry. */
  readonly unsendableHeaders: readonly string[];
}

interface Header {
  readonly name: string;
  readonly value: string;
}

type Policy = Exclude<HeaderOptions['contentSecurityPolicy'], boolean | undefined>;

const NAMES = `contentSecurityPolicy crossOriginEmbedderPolicy crossOriginOpenerPolicy crossOriginResourcePolicy
  originAgentCluster referrerPolicy strictTransportSecurity hsts xContentTypeOptions noSniff xDnsPrefetchControl
  dnsPrefetchControl xDownloadOptions ieNoOpen xFrameOptions frameguard xPermittedCrossDomainPolicies
  permittedCrossDomainPolicies xPoweredBy hidePoweredBy xXssProtection xssFilter`.split(/\s+/);

/** The options of each header that has some. Helmet ignores any other. */
const HEADER_OPTIONS: Readonly<Record<string, readonly string[] | undefined>> = {
  contentSecurityPolicy: ['directives', 'useDefaults', 'reportOnly'],
  crossOriginEmbedderPolicy: ['policy'],
  crossOriginOpenerPolicy: ['policy'],
  crossOriginResourcePolicy: ['policy'],
  referrerPolicy: ['policy'],
  strictTransportSecurity: ['maxAge', 'includeSubDomains', 'preload'],
  hsts: ['maxAge', 'includeSubDomains', 'preload'],
  xDnsPrefetchControl: ['allow'],
  dnsPrefetchControl: ['allow'],
  xFrameOptions: ['action'],
  frameguard: ['action'],
  xPermittedCrossDomainPolicies: ['permittedPolicies'],
  permittedCrossDomainPolicies: ['permittedPolicies'],
};

/** Later options win header by header, and within the content security policy directive by directive. */
export function mergeHeaders(
  above: HeaderOptions | false,
  own: HeaderOptions | false | undefined,
): HeaderOptions | false {
  if (own === undefined || own === false) return own ?? above;
  checkOptions('headers', own, NAMES);
  for (const [name, options] of Object.entries(own)) {
    const known = HEADER_OPTIONS[name];
    if (known && typeof options === 'object') checkOptions(`headers.${name}`, options, known, { unrelated: 'warn' });
  }
  const merged = { ...above, ...own } as HeaderOptions;
  if (typeof own.contentSecurityPolicy !== 'object') return merged;
  const [inherited, policy] = [policyOf(above || {}), own.contentSecurityPolicy];
  const directives = { ...inherited.directives, ...withDashes(policy.directives) };
  return { ...merged, contentSecurityPolicy: { ...inherited, ...policy, directives } };
}

/** Lets pages load from further origins, beside those that the policy has. */
export function withOrigins(options: HeaderOptions | false, origins: readonly string[] = []): HeaderOptions | false {
  if (!options || options.contentSecurityPolicy === false || origins.length === 0) return options;
  const policy = policyOf(options);
  const defaults = policy.useDefaults === false ? {} : helmet.contentSecurityPolicy.getDefaultDirectives();
  const directives: Policy['directives'] = { ...defaults, ...policy.directives };
  for (const name of ['script-src', 'style-src', 'img-src', 'font-src', 'media-src']) {
    const sources = directives[name] ?? directives['default-src'];
    if (sources && typeof sources === 'object')
      directives[name] = [...[...sources].filter((source) => source !== "'none'"), ...origins];
  }
  return { ...options, contentSecurityPolicy: { ...policy, directives } };
}

export function secureHeaders(options: HeaderOptions | false, isDevelopment: boolean): SecureHeaders {
  if (options === false) return { setHeaders() {}, unsendableHeaders: [] };
  const run = runHelmet(isDevelopment ? overPlainHttp(options) : options);
  const sources = Object.values(policyOf(options).directives ?? {});
  // A function in the policy, as for a nonce, has to be called for each request.
  if (sources.some((list) => list && typeof list === 'object' && [...list].some((each) => typeof each === 'function')))
    return { setHeaders: run, unsendableHeaders: [] };
  const headers = recordHeaders(run);
  const unsendableHeaders = headers.filter((header) => !isSendable(header)).map(({ name }) => name);
  // Such a value must go through setHeader, which refuses it.
  if (unsendableHeaders.length > 0) return { setHeaders: run, unsendableHeaders };
  const trusted = headers.map(({ name, value }) => ({ set: trustedHeader(name), value }));
  const hidesServer = (options.xPoweredBy ?? options.hidePoweredBy) !== false;
  const setHeaders: SetHeaders = (req, res) => {
    // An Express app around this one sets it.
    if (hidesServer && res.hasHeader('x-powered-by')) res.removeHeader('x-powered-by');
    for (const { set, value } of trusted) set(res, value);
  };
  return { setHeaders, unsendableHeaders };
}

function recordHeaders(setHeaders: SetHeaders): Header[] {
  const headers: Header[] = [];
  const recorder = { setHeader: (name: string, value: string) => headers.push({ name, value }), removeHeader() {} };
  setHeaders({} as IncomingMessage, recorder as unknown as ServerResponse);
  return headers;
}

function isSendable({ name, value }: Header): boolean {
  try {
    validateHeaderValue(name, value);
    return true;
  } catch {
    return false;
  }
}

function runHelmet(options: HeaderOptions): SetHeaders {
  try {
    const middleware = helmet(options);
    return (req, res) =>
      middleware(req, res, (error) => {
        if (error) throw error;
      });
  } catch (error) {
    throw invalid(`The option 'headers' of web() is not valid: ${(error as Error).message}`);
  }
}

/** A development server has no HTTPS for a browser to upgrade its requests to. */
function overPlainHttp(options: HeaderOptions): HeaderOptions {
  if (options.contentSecurityPolicy === false) return options;
  const policy = policyOf(options);
  const directives = { 'upgrade-insecure-requests': null, ...policy.directives };
  return { ...options, contentSecurityPolicy: { ...policy, directives } };
}

function policyOf({ contentSecurityPolicy }: HeaderOptions): Policy {
  return typeof contentSecurityPolicy === 'object' ? contentSecurityPolicy : {};
}

/** helmet takes `scriptSrc` or `script-src`, but refuses both at once. */
function withDashes(directives: Policy['directives'] = {}): Policy['directives'] {
  const dashed = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return Object.fromEntries(Object.entries(directives).map(([name, sources]) => [dashed(name), sources]));
}
