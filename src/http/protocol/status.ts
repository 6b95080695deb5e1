import { STATUS_CODES } from 'node:http';
import { SlicewireError } from '../../index';

// Stated here, since Node's phrases change between versions and the names must not.
const NAMED = {
  ok: 200,
  created: 201,
  accepted: 202,
  nonAuthoritativeInformation: 203,
  noContent: 204,
  resetContent: 205,
  partialContent: 206,
  multiStatus: 207,
  multipleChoices: 300,
  movedPermanently: 301,
  found: 302,
  seeOther: 303,
  notModified: 304,
  temporaryRedirect: 307,
  permanentRedirect: 308,
  badRequest: 400,
  unauthorized: 401,
  paymentRequired: 402,
  forbidden: 403,
  notFound: 404,
  methodNotAllowed: 405,
  notAcceptable: 406,
  proxyAuthenticationRequired: 407,
  requestTimeout: 408,
  conflict: 409,
  gone: 410,
  lengthRequired: 411,
  preconditionFailed: 412,
  contentTooLarge: 413,
  payloadTooLarge: 413,
  uriTooLong: 414,
  unsupportedMediaType: 415,
  rangeNotSatisfiable: 416,
  expectationFailed: 417,
  misdirectedRequest: 421,
  unprocessableContent: 422,
  unprocessableEntity: 422,
  locked: 423,
  failedDependency: 424,
  tooEarly: 425,
  upgradeRequired: 426,
  preconditionRequired: 428,
  tooManyRequests: 429,
  requestHeaderFieldsTooLarge: 431,
  unavailableForLegalReasons: 451,
  internalServerError: 500,
  notImplemented: 501,
  badGateway: 502,
  serviceUnavailable: 503,
  gatewayTimeout: 504,
  httpVersionNotSupported: 505,
  insufficientStorage: 507,
} as const;

/**
 * A status by number, or by name, as in `'notFound'`.
 *
 * @example
 * response.status = 'created';
 */
export type Status = number | keyof typeof NAMED;

export function statusCode(status: Status): number {
  const code = typeof status === 'string' && Object.hasOwn(NAMED, status) ? NAMED[status] : status;
  if (typeof code === 'number' && Number.isInteger(code) && code >= 200 && code <= 599) return code;
  throw new SlicewireError(
    'INVALID',
    `${String(status)} is not a status. Use a number from 200 to 599, or a name such as 'notFound'.`,
  );
}

export function phraseOf(status: number): string {
  return STATUS_CODES[status] ?? `Status ${status}`;
}

export function allowsBody(status: number): boolean {
  return status !== 204 && status !== 205 && status !== 304;
}
