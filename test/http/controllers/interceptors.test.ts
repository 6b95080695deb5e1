import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { EMPTY, catchError, delay, map, of, race, retry, tap, throwError, timeout } from 'rxjs';
import { Inject, Injectable } from 'slicewire';
import {
  After,
  Before,
  ConflictException,
  Controller,
  Get,
  Handles,
  Header,
  Param,
  Redirect,
  Res,
  UseGuards,
  UseInterceptors,
  UsePipes,
  halt,
} from 'slicewire/http';
import { gate } from '../../support/modes';
import { serve } from './support';

const piped = (...operators: any[]) => ({ intercept: (_context, next) => next.handle().pipe(...operators) });
const envelope = piped(map((data) => ({ data })));

test('a request passes each stage in order: global, then class, then method', async () => {
  const calls: string[] = [];
  const guard = (name: string) => ({ canActivate: () => calls.push(`guard ${name}`) > 0 });
  const pipe = (name: string) => ({ transform: (value) => (calls.push(`pipe ${name}`), value) });
  const around = (name: string) => ({
    intercept: (_context, next) => (calls.push(`in ${name}`), next.handle().pipe(tap(() => calls.push(`out ${name}`)))),
  });
  @Controller()
  @UseGuards(guard('class'))
  @UseInterceptors(around('class'))
  @UsePipes(pipe('class'))
  class Books {
    @Before() before() {
      calls.push('before');
    }
    @After() after() {
      calls.push('after');
    }
    @Get(':id') @UseGuards(guard('method')) @UseInterceptors(around('method')) @UsePipes(pipe('method')) show(
      @Param('id') id: string,
    ) {
      calls.push('method');
      return id;
    }
  }
  const http = await serve(Books, {
    middleware: [(_req, _res, next) => (calls.push('middleware'), next())],
    guards: [guard('global')],
    interceptors: [around('global')],
    pipes: [pipe('global')],
  });

  await http.get('/7').expect(200, '7');
  expect(calls.join(', ')).toBe(
    'middleware, guard global, guard class, guard method, in global, in class, in method, ' +
      'pipe global, pipe class, pipe method, before, method, after, out method, out class, out global',
  );
});

test('each subscription runs the rest anew, and none skips it', async () => {
  let [pipes, tries] = [0, 0];
  @Controller()
  class Books {
    @Get('flaky/:id') @UseInterceptors(piped(retry(2))) flaky(@Param('id', { transform: () => ++pipes }) id: unknown) {
      if (++tries < 3) throw new Error('Not yet');
      return { id };
    }
    @Get('cached') @Header('X-Shelf', 'a') @UseInterceptors({ intercept: async () => of('cached') }) cached() {
      throw new Error('It ran');
    }
  }
  const http = await serve(Books);

  await http.get('/flaky/1').expect(200, { id: 3 });
  await http.get('/cached').expect(200, 'cached').expect('X-Shelf', 'a');
});

test('after a timeout the result is dropped, and the scope lives until the method ends', async () => {
  const calls: string[] = [];
  let finish!: () => void;
  let onDisposed!: () => void;
  const disposed = new Promise<void>((resolve) => (onDisposed = resolve));
  @Controller({ scope: 'request' })
  class Books {
    @Get()
    @UseInterceptors(
      piped(
        timeout(20),
        catchError(() => of('late')),
      ),
    )
    async index() {
      await new Promise<void>((resolve) => (finish = resolve));
      calls.push('method ended');
    }
    @After() after() {
      calls.push('after');
    }
    onModuleDestroy() {
      calls.push('disposed');
      onDisposed();
    }
  }
  const http = await serve(Books);

  await http.get('/').expect(200, 'late');
  finish();
  await disposed;
  expect(calls).toEqual(['method ended', 'disposed']);
});

test('subscribing returns before the method runs, so an answer that is ready spares the call', async () => {
  const method = jest.fn();
  @Controller()
  class Books {
    @Get() @UseInterceptors({ intercept: (_context, next) => race(next.handle(), of('cached')) }) index() {
      return method();
    }
  }

  await (await serve(Books)).get('/').expect(200, 'cached');
  expect(method).not.toHaveBeenCalled();
});

test.each([
  ['without', class {}],
  ['with', withAfter()],
])('a stream that comes too late for its interceptor is closed, %s @After', async (_, Base) => {
  const stream = new PassThrough();
  const work = gate();
  const givesUp = piped(
    timeout(20),
    catchError(() => of('late')),
  );
  @Controller()
  class Books extends Base {
    @Get() @UseInterceptors(givesUp) index() {
      return work.opened.then(() => stream);
    }
  }

  await (await serve(Books)).get('/').expect(200, 'late');
  work.open();
  await once(stream, 'close');
  expect(stream.destroyed).toBe(true);
});

function withAfter() {
  class Logged {
    @After() after() {}
  }
  return Logged;
}

test('an intercepted method waits for a @Before that gives any thenable', async () => {
  const calls: string[] = [];
  @Controller()
  class Books {
    @Before() first() {
      return { then: (done) => void setTimeout(() => done(calls.push('first')), 5) };
    }
    @Before() second() {
      calls.push('second');
    }
    @Get() @UseInterceptors(envelope) index() {
      return calls;
    }
  }

  await (await serve(Books)).get('/').expect(200, { data: ['first', 'second'] });
});

test('the method runs in the asynchronous context that called handle, and in the same request scope', async () => {
  const storage = new AsyncLocalStorage<string>();
  @Injectable({ scope: 'request' })
  class Visit {
    notes: string[] = [];
  }
  @Injectable({ scope: 'request' })
  class Noting {
    constructor(@Inject(Visit) private visit: Visit) {}
    intercept(_context, next) {
      this.visit.notes.push('noted');
      return storage.run('inside', () => next.handle());
    }
  }
  @Controller({ scope: 'request' })
  class Books {
    constructor(@Inject(Visit) private visit: Visit) {}
    @Get() @UseInterceptors(Noting) index() {
      return [storage.getStore(), ...this.visit.notes];
    }
  }
  const http = await serve({ controllers: [Books], providers: [Visit] });

  await http.get('/').expect(200, ['inside', 'noted']);
  await http.get('/').expect(200, ['inside', 'noted']);
});

test('an error goes through the interceptors, and then to @Handles', async () => {
  @Controller()
  class Books {
    @Get() @UseInterceptors(piped(catchError(() => throwError(() => new RangeError('Mapped'))))) index() {
      throw new Error('Raw');
    }
    @Handles(RangeError) handle(_request, response, error: Error) {
      response.status = 409;
      response.body = error.message;
    }
  }
  await (await serve(Books)).get('/').expect(409, 'Mapped');
});

test('interceptors get what @After leaves, and their status stays', async () => {
  @Controller('changed')
  class Changed {
    @Get() index() {
      return ['Emma'];
    }
    @After() add(_request, response) {
      response.body = [...response.body, 'Kim'];
      response.status = 203;
    }
  }
  const accepted = { intercept: (context, next) => (context.switchToHttp().getResponse().status(202), next.handle()) };
  @Controller('status')
  class Status {
    @Get() @UseInterceptors(accepted) index() {}
    @Get('raw') raw(@Res() res: any) {
      res.send('raw');
    }
  }
  const http = await serve({ controllers: [Changed, Status] }, { interceptors: [envelope] });

  await http.get('/changed').expect(203, { data: ['Emma', 'Kim'] });
  await http.get('/status').expect(202, {});
  await http.get('/status/raw').expect(200, 'raw');
});

test('a redirect is a success to an interceptor, and a refusing halt is an error', async () => {
  const seen: string[] = [];
  @Controller()
  @UseInterceptors(piped(tap({ complete: () => seen.push('complete'), error: () => seen.push('error') })))
  class Books {
    @Get('declared') @Redirect('/a') declared() {}
    @Get('halted') halted() {
      halt(304);
    }
    @Get('refused') refused() {
      halt(401);
    }
  }
  const http = await serve(Books);

  await http.get('/declared').expect(302).expect('Location', '/a');
  await http.get('/halted').expect(304);
  await http.get('/refused').expect(401);
  expect(seen).toEqual(['complete', 'complete', 'error']);
});

test('the last value of an Observable counts, from a method or a guard', async () => {
  @Controller()
  class Books {
    @Get('last') last() {
      return of('first', 'last').pipe(delay(1));
    }
    @Get('mapped') @UseInterceptors(envelope) async mapped() {
      return of(1, 2);
    }
    @Get('failed') failed() {
      return throwError(() => new ConflictException());
    }
    @Get('open') @UseGuards({ canActivate: async () => of(false, true) }) open() {}
    @Get('closed') @UseGuards({ canActivate: () => of(true, false) }) closed() {}
  }
  const http = await serve(Books);

  await http.get('/last').expect(200, 'last');
  await http.get('/mapped').expect(200, { data: 2 });
  await http.get('/failed').expect(409);
  await http.get('/open').expect(200);
  await http.get('/closed').expect(403);
});

test('an empty Observable, or an interceptor that returns none, is an error that names its source', async () => {
  @Controller()
  class Books {
    @Get('guard') @UseGuards({ canActivate: () => EMPTY }) guarded() {}
    @Get('forgot') @UseInterceptors({ intercept() {} } as any) forgot() {}
  }
  const http = await serve(Books);

  await http.get('/guard').expect(500);
  await http.get('/forgot').expect(500);
  expect(http.errors.map(({ message }) => message)).toEqual([
    'A guard of Books#guarded gave an Observable that ended without a value. Emit one.',
    'An interceptor of Books#forgot returned no Observable. Return next.handle(), or of(value).',
  ]);
});

test("the context has Express's three arguments, and next leaves the route", async () => {
  const describe = {
    intercept(context) {
      const http = context.switchToHttp();
      const [req, res, next] = context.getArgs();
      return of([
        req === http.getRequest(),
        res === context.getArgByIndex(1),
        typeof next,
        context.getType(),
        context.getHandler().name,
      ]);
    },
  };
  const leaving = (error?: unknown) => ({ intercept: (context) => (context.switchToHttp().getNext()(error), EMPTY) });
  @Controller()
  class Books {
    @Get() @UseInterceptors(describe) index() {}
    @Get('on') @UseInterceptors(leaving()) on() {}
    @Get('failed') @UseInterceptors(leaving(new ConflictException())) failed() {}
  }
  const http = await serve(Books);

  await http.get('/').expect(200, [true, true, 'function', 'http', 'index']);
  await http.get('/on').expect(404);
  await http.get('/failed').expect(409);
  expect(http.errors).toEqual([]);
});
