import * as nest from '@nestjs/common';
import { Inject, Injectable } from 'slicewire';
import {
  APP_FILTER,
  BaseExceptionFilter,
  Catch,
  ConflictException,
  Controller,
  Get,
  Handles,
  HttpException,
  NotFoundException,
  Post,
  REQUEST,
  UseFilters,
  defineRoutes,
  halt,
} from 'slicewire/http';
import { serve } from './support';

function filter(name: string, ...errors: any[]) {
  @Catch(...errors)
  class Named {
    catch(error, host) {
      host
        .switchToHttp()
        .getResponse()
        .status(error.getStatus?.() ?? 500)
        .send(name);
    }
  }
  return Named;
}

const thrown = {
  range: new RangeError(),
  type: new TypeError(),
  syntax: new SyntaxError(),
  uri: new URIError(),
  plain: new Error('Plain'),
};

@Controller()
class Failing {
  @Get('plain') plain() {
    throw thrown.plain;
  }
  @Get('conflict') conflict() {
    throw new ConflictException('On loan');
  }
  @Get('nest') nest() {
    throw new nest.NotFoundException('No book');
  }
  @Get('halt') halted() {
    halt(401, 'Halted');
  }
  @Get('unsendable') unsendable() {
    return { count: 1n };
  }
}

test('@Handles comes first, and then the nearest filter that takes the error', async () => {
  const byQuery = { canActivate: (context) => Promise.reject(thrown[context.getArgByIndex(0).query.error]) };
  @Controller()
  @UseFilters(filter('class', RangeError, TypeError))
  class Books {
    @Get() @UseFilters(filter('earlier', RangeError), filter('method', RangeError, URIError)) index() {}
    @Handles(URIError) handle(_request, response) {
      response.body = 'handles';
    }
  }
  const http = await serve(Books, { guards: [byQuery], filters: [filter('global')] });

  for (const [error, answer] of Object.entries({ uri: 'handles', range: 'method', type: 'class', syntax: 'global' }))
    await http.get('/').query({ error }).expect(500, answer);
  expect(http.errors).toEqual([]);
});

test('only a global filter gets the errors of middleware and of the body parser, and 404, all as exceptions', async () => {
  @Controller()
  @UseFilters(filter('class'))
  class Books {
    @Post() create() {}
  }
  const routes = defineRoutes((r) => r.use('/closed', (_req, _res, next) => next(new ConflictException())));
  const http = await serve(Books, {
    routes,
    filters: [filter('global', HttpException), filter('missing', NotFoundException)],
  });

  await http.post('/').type('json').send('{').expect(400, 'global');
  await http.get('/closed').expect(409, 'global');
  await http.get('/').expect(405, 'global');
  await http.get('/nowhere').expect(404, 'missing');
});

test('a filter gets an error in sending, and no halt', async () => {
  const http = await serve(Failing, { filters: [filter('global')] });

  await http.get('/unsendable').expect(500, 'global');
  await http.get('/halt').expect(401, 'Halted');
});

test('BaseExceptionFilter, and a filter that never takes the response, give the usual answer and log line', async () => {
  const seen: unknown[] = [];
  class Reporting extends BaseExceptionFilter {
    override catch(error, host) {
      seen.push(error);
      super.catch(error, host);
    }
  }
  for (const each of [Reporting, { catch: (error) => void seen.push(error) }]) {
    const http = await serve(Failing, { filters: [each] });
    await http.get('/conflict').expect(409, { message: 'On loan', error: 'Conflict', statusCode: 409 });
    await http.get('/plain').expect(500, { statusCode: 500, message: 'Internal server error' });
    await http.get('/nowhere').expect(404, { statusCode: 404, error: 'Not Found', message: 'Cannot GET /nowhere' });
    expect(http.errors).toEqual([thrown.plain]);
  }
  expect(seen).toHaveLength(6);
});

test('what a filter throws goes further out, and a filter may answer later', async () => {
  const rethrowing = { catch: () => Promise.reject(new RangeError()) };
  @Catch(RangeError)
  class Later {
    catch(_error, host) {
      const res = host.switchToHttp().getResponse();
      setImmediate(() => res.status(418).send('later'));
    }
  }
  await (await serve(Failing, { filters: [Later, rethrowing] })).get('/plain').expect(418, 'later');
  await (await serve(Failing, { filters: [rethrowing] })).get('/conflict').expect(500);
});

test("Nest's exceptions and @Catch work as ours do", async () => {
  @nest.Catch(nest.HttpException)
  class Theirs {
    catch(error, host) {
      host.switchToHttp().getResponse().status(error.getStatus()).send('theirs');
    }
  }
  const http = await serve(Failing, { filters: [Theirs, filter('ours', NotFoundException)] });

  await http.get('/nest').expect(404, 'ours');
  await http.get('/conflict').expect(409, 'theirs');
  await http.get('/plain').expect(500, { statusCode: 500, message: 'Internal server error' });
  await (await serve(Failing)).get('/nest').expect(404, { message: 'No book', error: 'Not Found', statusCode: 404 });
});

test('a request-scoped global filter also answers where there is no route', async () => {
  @Injectable({ scope: 'request' })
  class Echo {
    constructor(@Inject(REQUEST) private req: any) {}
    catch(_error, host) {
      host.switchToHttp().getResponse().send(this.req.url);
    }
  }
  const http = await serve({ controllers: [Failing], providers: [{ provide: APP_FILTER, useClass: Echo }] });

  await http.get('/plain').expect(500, '/plain');
  await http.get('/nowhere').expect(404, '/nowhere');
});

test('@Catch refuses what is no class', () => {
  expect(() => Catch(undefined as any)).toThrow(/found undefined.*import cycle/);
});
