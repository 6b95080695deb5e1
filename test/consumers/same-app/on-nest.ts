import { VersioningType, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { Globals } from './globals.js';

export * from '@nestjs/common';
export {
  APP_FILTER,
  APP_GUARD,
  APP_INTERCEPTOR,
  APP_PIPE,
  BaseExceptionFilter,
  REQUEST,
  Reflector,
} from '@nestjs/core';

export async function start(root: Type, { guards, interceptors, pipes }: Globals) {
  const app = await NestFactory.create(root, { logger: false, rawBody: true, abortOnError: false });
  app.setGlobalPrefix('api', { exclude: ['health'] });
  app.enableVersioning({ type: VersioningType.URI });
  app
    .useGlobalGuards(...guards)
    .useGlobalInterceptors(...interceptors)
    .useGlobalPipes(...pipes);
  await app.listen(0, '127.0.0.1');
  return { url: await app.getUrl(), stop: () => app.close() };
}
