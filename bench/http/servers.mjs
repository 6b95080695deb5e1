// The same API for each server: resources that each have GET /rN/:id and POST /rN. Each program exports its `port`.

const each = (routes, write) => Array.from({ length: routes / 2 }, (_, n) => write(n)).join('\n');

const BOOK = `import { IsInt, IsString, Length, Min } from 'class-validator';
  class Book { @IsString() @Length(1, 80) title: string; @IsInt() @Min(1) pages: number; }`;

function controllers(routes, from) {
  return `import { Body, Controller, Get, Param, Post } from '${from}';
    ${BOOK}
    const controllers = [];
    ${each(
      routes,
      (n) => `@Controller('r${n}') class C${n} {
      @Get(':id') show(@Param('id') id: string) { return { id }; }
      @Post() create(@Body() book: Book) { return { title: book.title }; }
    } controllers.push(C${n});`,
    )}`;
}

const ENHANCERS = `import { tap } from 'rxjs';
  let answered = 0;
  const guard = { canActivate: (context) => !context.switchToHttp().getRequest().headers['x-banned'] };
  const interceptor = { intercept: (context, next) => next.handle().pipe(tap(() => answered++)) };`;

function nest({ routes, enhanced }, adapter, setUp = '') {
  return `import { Module, ValidationPipe } from '@nestjs/common';
    import { NestFactory } from '@nestjs/core';
    ${controllers(routes, '@nestjs/common')}
    @Module({ controllers }) class App {}
    const app = await NestFactory.create(App, ${adapter}, { logger: false });
    ${setUp}
    ${enhanced ? `${ENHANCERS} app.useGlobalGuards(guard).useGlobalInterceptors(interceptor);` : ''}
    await app.useGlobalPipes(new ValidationPipe({ whitelist: true })).listen(0, '127.0.0.1');
    export const { port } = app.getHttpServer().address();`;
}

/** No peer sends security headers unless told to, so ours are off but for the row that shows what they cost. */
const webOptions = ({ secureHeaders, enhanced }) =>
  `log: false, ${secureHeaders ? '' : 'headers: false,'} ${enhanced ? 'guards: [guard], interceptors: [interceptor]' : ''}`;

const LISTEN =
  "export const { port } = await listen(await boot(App, { env: 'production' }), { port: 0, host: '127.0.0.1' });";

export const servers = {
  'Slicewire actions': ({
    routes,
    scope = 'singleton',
    ...variant
  }) => `import { Inject, Module, boot } from 'slicewire';
    import { Action, REQUEST, defineRoutes, listen, web } from 'slicewire/http';
    ${BOOK}
    const providers = [];
    ${each(
      routes,
      (n) => `@Action() class Show${n} {
        ${scope === 'request' ? '@Inject(REQUEST) raw;' : ''}
        handle(request, response) { response.body = { id: request.params.id }; }
      }
      @Action({ params: Book }) class Create${n} {
        handle(request, response) { response.status = 201; response.body = { title: request.params.title }; }
      }
      providers.push({ provide: 'actions.show${n}', useClass: Show${n}, scope: '${scope}' }, { provide: 'actions.create${n}', useClass: Create${n} });`,
    )}
    const routes = defineRoutes((r) => { ${each(routes, (n) => `r.get('/r${n}/:id', 'show${n}'); r.post('/r${n}', 'create${n}');`)} });
    @Module({ providers: [providers, web({ routes, ${webOptions(variant)} })] }) class App {}
    ${LISTEN}`,

  'Slicewire controllers': ({ routes, ...variant }) => `import { Module, boot } from 'slicewire';
    import { listen, web } from 'slicewire/http';
    ${controllers(routes, 'slicewire/http')}
    ${variant.enhanced ? ENHANCERS : ''}
    @Module({ controllers, providers: [web({ ${webOptions(variant)} })] }) class App {}
    ${LISTEN}`,

  'Nest on Express': (variant) => `import { ExpressAdapter } from '@nestjs/platform-express';
    ${nest(variant, 'new ExpressAdapter()', "app.disable('x-powered-by'); app.disable('etag');")}`,

  'Nest on Fastify': (variant) => `import { FastifyAdapter } from '@nestjs/platform-fastify';
    ${nest(variant, 'new FastifyAdapter()')}`,

  'Nest on platform-node': (variant) => `import { NodeAdapter } from '@nestjs/platform-node';
    ${nest(variant, 'new NodeAdapter()')}`,

  'Bare Fastify': ({ routes }) => `import fastify from 'fastify';
    const properties = { title: { type: 'string', minLength: 1, maxLength: 80 }, pages: { type: 'integer', minimum: 1 } };
    const schema = { body: { type: 'object', required: ['title', 'pages'], properties, additionalProperties: false } };
    const app = fastify();
    ${each(
      routes,
      (n) => `app.get('/r${n}/:id', (request, reply) => void reply.send({ id: request.params.id }));
      app.post('/r${n}', { schema }, (request, reply) => void reply.code(201).send({ title: request.body.title }));`,
    )}
    await app.listen({ port: 0, host: '127.0.0.1' });
    export const { port } = app.server.address();`,
};
