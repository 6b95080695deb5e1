export { Action, type ActionOptions } from './actions/action';
export type { ActionHandler } from './actions/action-spec';
export { callAction, type CallOptions } from './actions/call-action';
export type { ArgumentsHost, ExecutionContext, HttpArgumentsHost } from './enhancers/execution-context';
export { BaseExceptionFilter, Catch, type ExceptionFilter, type Filter } from './enhancers/filter';
export type { CanActivate, Guard } from './enhancers/guard';
export type { Observer, Subscribable } from './enhancers/observable';
export type { CallHandler, Interceptor, NestInterceptor } from './enhancers/interceptor';
export {
  RequestMethod,
  type MiddlewareConfigProxy,
  type MiddlewareConsumer,
  type NestModule,
  type RouteInfo,
} from './enhancers/consumer';
export type { MiddlewareClass, NestMiddleware } from './enhancers/middleware';
export { APP_FILTER, APP_GUARD, APP_INTERCEPTOR, APP_PIPE } from './enhancers/roles';
export {
  All,
  Controller,
  Delete,
  Get,
  Head,
  Header,
  HttpCode,
  Options,
  Patch,
  Post,
  Put,
  Redirect,
  UseFilters,
  UseGuards,
  UseInterceptors,
  UsePipes,
  type ControllerOptions,
} from './controllers/decorators';
export {
  BadGatewayException,
  BadRequestException,
  ConflictException,
  ForbiddenException,
  GatewayTimeoutException,
  GoneException,
  HttpVersionNotSupportedException,
  ImATeapotException,
  InternalServerErrorException,
  MethodNotAllowedException,
  MisdirectedException,
  NotAcceptableException,
  NotFoundException,
  NotImplementedException,
  PayloadTooLargeException,
  PreconditionFailedException,
  RequestTimeoutException,
  ServiceUnavailableException,
  UnauthorizedException,
  UnprocessableEntityException,
  UnsupportedMediaTypeException,
} from './errors/status-exceptions';
export { HttpException, type HttpExceptionOptions } from './errors/http-exception';
export { HttpStatus } from './protocol/http-status';
export {
  Reflector,
  SetMetadata,
  applyDecorators,
  type CustomDecorator,
  type MetadataKey,
  type ReflectableDecorator,
} from './enhancers/metadata';
export {
  Body,
  Headers,
  Ip,
  Param,
  Query,
  Req,
  Res,
  createParamDecorator,
  type InputDecorator,
  type ParameterOptions,
  type PipedDecorator,
} from './controllers/parameters';
export {
  DefaultValuePipe,
  ParseBoolPipe,
  ParseEnumPipe,
  ParseFloatPipe,
  ParseIntPipe,
  ParseUUIDPipe,
  type ParsePipe,
  type ParsePipeOptions,
} from './controllers/pipes/parse';
export { ParseArrayPipe, type ParseArrayOptions } from './controllers/pipes/parse-array';
export { ParseDatePipe } from './controllers/pipes/parse-date';
export type { ArgumentMetadata, Pipe, PipeTransform, RefusalOptions } from './controllers/pipes/pipe';
export { ValidationPipe, type ValidationPipeOptions } from './controllers/pipes/validation';
/** @internal */
export {
  addRoute,
  describeEndpoints,
  linkPrefixOf,
  routedMethodsOf,
  type EndpointDescription,
  type InputDescription,
} from './endpoint-descriptions';
export { health, type CheckHealth } from './health';
export { HttpError } from './errors/http-error';
export { UploadedFile, UploadedFiles } from './controllers/uploads';
export { Sse } from './controllers/sse';
export { StreamableFile, type StreamableFileOptions } from './controllers/streamable-file';
export type { RawBodyRequest } from './input/body';
export type { MessageEvent } from './controllers/event-stream';
export { ClassSerializerInterceptor, SerializeOptions, type SerializerOptions } from './controllers/serializer';
export { Version } from './controllers/version';
export type { OutputOf, StandardSchema } from './input/schema';
export type { PrefixOptions } from './options/controller-paths';
export {
  VERSION_NEUTRAL,
  VersioningType,
  type VersionValue,
  type VersioningOptions,
} from './route-definitions/versions';
export type { LimitOptions } from './input/limits';
export { WEB_ADDITIONS, type WebAdditions } from './options/slice-options';
export type { Middleware } from './route-definitions/definitions';
export type { WebOptions } from './options/web-options';
export type { CacheDirectives, Validators } from './protocol/caching';
export { After, Before, Handles } from './pipeline/callbacks';
export type { FormatOptions } from './protocol/format-options';
export { halt } from './errors/halt';
export type { HeaderValue } from './protocol/header-text';
export { RENDER } from './context/render-method';
export type { RenderCall, Renderable } from './pipeline/rendering';
export { Request } from './context/request';
export { Response, type ResponseRenderOptions } from './context/response';
export type { HandledError } from './pipeline/spec';
export type { Status } from './protocol/status';
export {
  defineRoutes,
  type RouteBlock,
  type RouteBuilder,
  type RouteOptions,
  type RouteTarget,
  type RouteVerb,
} from './route-definitions/define-routes';
export type { RouteDefinitions } from './route-definitions/definitions';
export type { RouteConstraints } from './route-definitions/pattern';
export type { ResourceAction, ResourceOptions } from './route-definitions/resources';
export { Routes, type MiddlewareStack, type RouteDescription } from './routing/routes';
export { handler } from './server/handler';
export { traceRoutes, type RouteStep } from './server/route-steps';
export { listen, type ListenOptions, type Server } from './server/listen';
export type { HeaderOptions } from './options/secure-headers';
export { REQUEST } from './context/request-context';
export type { CookieOptions, RequestCookies, ResponseCookies } from './sessions/cookies';
export type { SessionOptions } from './sessions/options';
export type { Flash, ResponseFlash, Session } from './sessions/session';
export { web } from './web';
