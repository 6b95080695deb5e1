import { phraseOf } from '../protocol/status';
import { HttpException, type HttpExceptionOptions } from './http-exception';

type StatusException = new (message?: unknown, descriptionOrOptions?: string | HttpExceptionOptions) => HttpException;

const descriptions = new Map<number, string>();

/** A base for the exception of one status. Its description is stated, since Node's phrases change between versions. */
function withStatus(status: number, usual: string): StatusException {
  descriptions.set(status, usual);
  return class extends HttpException {
    constructor(message?: unknown, given: string | HttpExceptionOptions = {}) {
      const options = typeof given === 'string' ? { description: given } : given;
      super(bodyOf(status, message, options), status, options);
    }
  };
}

/** Nest's shape: `{ message, error, statusCode }`. An object is the whole body. */
export function bodyOf(statusCode: number, message: unknown, options: HttpExceptionOptions = {}): object {
  if (typeof message === 'object' && message !== null && !Array.isArray(message)) return message;
  const { description = descriptions.get(statusCode) ?? phraseOf(statusCode), errorCode } = options;
  const words = message || message === 0 ? { message, error: description } : { message: description };
  return { ...words, statusCode, ...(errorCode && { errorCode }) };
}

/** Answers 400: `throw new BadRequestException('Why')`. */
export class BadRequestException extends withStatus(400, 'Bad Request') {}
/** Answers 401: `throw new UnauthorizedException('Why')`. */
export class UnauthorizedException extends withStatus(401, 'Unauthorized') {}
/** Answers 403: `throw new ForbiddenException('Why')`. */
export class ForbiddenException extends withStatus(403, 'Forbidden') {}
/** Answers 404: `throw new NotFoundException('Why')`. */
export class NotFoundException extends withStatus(404, 'Not Found') {}
/** Answers 405: `throw new MethodNotAllowedException('Why')`. */
export class MethodNotAllowedException extends withStatus(405, 'Method Not Allowed') {}
/** Answers 406: `throw new NotAcceptableException('Why')`. */
export class NotAcceptableException extends withStatus(406, 'Not Acceptable') {}
/** Answers 408: `throw new RequestTimeoutException('Why')`. */
export class RequestTimeoutException extends withStatus(408, 'Request Timeout') {}
/** Answers 409: `throw new ConflictException('Why')`. */
export class ConflictException extends withStatus(409, 'Conflict') {}
/** Answers 410: `throw new GoneException('Why')`. */
export class GoneException extends withStatus(410, 'Gone') {}
/** Answers 412: `throw new PreconditionFailedException('Why')`. */
export class PreconditionFailedException extends withStatus(412, 'Precondition Failed') {}
/** Answers 413: `throw new PayloadTooLargeException('Why')`. */
export class PayloadTooLargeException extends withStatus(413, 'Payload Too Large') {}
/** Answers 415: `throw new UnsupportedMediaTypeException('Why')`. */
export class UnsupportedMediaTypeException extends withStatus(415, 'Unsupported Media Type') {}
/** Answers 418: `throw new ImATeapotException('Why')`. */
export class ImATeapotException extends withStatus(418, "I'm a teapot") {}
/** Answers 421: `throw new MisdirectedException('Why')`. */
export class MisdirectedException extends withStatus(421, 'Misdirected') {}
/** Answers 422: `throw new UnprocessableEntityException('Why')`. */
export class UnprocessableEntityException extends withStatus(422, 'Unprocessable Entity') {}
/** Answers 500: `throw new InternalServerErrorException('Why')`. */
export class InternalServerErrorException extends withStatus(500, 'Internal Server Error') {}
/** Answers 501: `throw new NotImplementedException('Why')`. */
export class NotImplementedException extends withStatus(501, 'Not Implemented') {}
/** Answers 502: `throw new BadGatewayException('Why')`. */
export class BadGatewayException extends withStatus(502, 'Bad Gateway') {}
/** Answers 503: `throw new ServiceUnavailableException('Why')`. */
export class ServiceUnavailableException extends withStatus(503, 'Service Unavailable') {}
/** Answers 504: `throw new GatewayTimeoutException('Why')`. */
export class GatewayTimeoutException extends withStatus(504, 'Gateway Timeout') {}
/** Answers 505: `throw new HttpVersionNotSupportedException('Why')`. */
export class HttpVersionNotSupportedException extends withStatus(505, 'HTTP Version Not Supported') {}
