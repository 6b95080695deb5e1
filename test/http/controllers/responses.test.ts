import { Readable } from 'node:stream';
import {
  After,
  Before,
  Controller,
  Get,
  Handles,
  Header,
  HttpCode,
  HttpStatus,
  NotFoundException,
  Param,
  ParseIntPipe,
  Post,
  Query,
  Redirect,
  Req,
  Res,
  UseGuards,
  halt,
  type Request,
  type Response,
} from 'slicewire/http';
import { serve } from './support';

test.each([
  [{ id: 1 }, '{"id":1}', 'application/json; charset=utf-8'],
  [[1], '[1]', 'application/json; charset=utf-8'],
  ['Brontë', 'Brontë', 'text/html; charset=utf-8'],
  [0, '0', 'application/json; charset=utf-8'],
  [false, 'false', 'application/json; charset=utf-8'],
  [null, '', undefined],
  [undefined, '', undefined],
])('the return value %j is the body, at once or awaited', async (value, text, type) => {
  @Controller()
  class Values {
    @Get('now') now() {
      return value;
    }
    @Get('later') async later() {
      return value;
    }
  }
  const http = await serve(Values);

  for (const path of ['/now', '/later']) {
    const response = await http.get(path).expect(200);
    expect([response.text, response.headers['content-type']]).toEqual([text, type]);
  }
});

test('bytes and streams are sent as they are', async () => {
  @Controller()
  class Files {
    @Get('bytes') @Header('Content-Type', 'text/csv') bytes() {
      return Buffer.from('a,b');
    }
    @Get('stream') @Header('Content-Type', 'text/csv') stream() {
      return Readable.from(['a', ',b']);
    }
  }
  const http = await serve(Files);

  await http.get('/bytes').expect(200, 'a,b');
  await http.get('/stream').expect(200, 'a,b');
});

test('with the format json, text is sent as JSON and other types are refused', async () => {
  @Controller()
  class Words {
    @Post() create() {
      return '<b>"hi"';
    }
  }
  const http = await serve(Words, { formats: ['json'] });

  expect((await http.post('/').expect(201)).body).toBe('<b>"hi"');
  expect((await http.post('/').accept('html')).body).toMatchObject({ statusCode: 406 });
  expect((await http.post('/').type('form').send('a=1')).body).toMatchObject({ statusCode: 415 });
});

test('@HttpCode and @Header shape a success, and an error is still JSON', async () => {
  let count = 0;
  @Controller()
  class Books {
    @Post()
    @HttpCode(HttpStatus.ACCEPTED)
    @Header('Content-Type', 'text/plain')
    @Header('X-Count', () => String(++count))
    create(@Query('fail') fail?: string) {
      if (fail) throw new NotFoundException();
      return 'queued';
    }

    @Post('quiet') @HttpCode(204) quiet() {
      return { dropped: true };
    }
  }
  const http = await serve(Books);

  await http.post('/').expect(202, 'queued').expect('Content-Type', 'text/plain; charset=utf-8').expect('X-Count', '1');
  await http.post('/?fail=1').expect(404).expect('Content-Type', /json/).expect('X-Count', '2');
  await http.post('/quiet').expect(204, '');
});

test('@Redirect gives the URL and status unless the method returns others', async () => {
  @Controller()
  class Links {
    @Get('fixed') @Redirect('/books', 301) fixed() {}
    @Post('chosen') @Redirect('/books') chosen(@Query('to') url?: string, @Query('code') statusCode?: number) {
      return { url, statusCode };
    }
  }
  const http = await serve(Links);

  await http.get('/fixed').expect(301).expect('Location', '/books');
  await http.post('/chosen').expect(302).expect('Location', '/books');
  await http.post('/chosen?to=/a%0D%0Ab&code=303').expect(303).expect('Location', '/a%0D%0Ab');
});

test('with @Res the method answers by itself, even later, and its return value is ignored', async () => {
  @Controller()
  class Manual {
    @Post()
    @Header('X-Kind', 'manual')
    create(@Res() res: any) {
      setImmediate(() => res.json({ own: true }));
      return { own: false };
    }

    @Get() fail(@Res() _res: any) {
      throw new NotFoundException();
    }
  }
  const http = await serve(Manual);

  await http.post('/').expect(201, { own: true }).expect('X-Kind', 'manual');
  await http.get('/').expect(404);
});

test('with passthrough it sets a status, headers and cookies, and the return value is sent', async () => {
  @Controller()
  class Mixed {
    @Post()
    @Header('X-Kind', 'declared')
    create(@Res({ passthrough: true }) res: any) {
      res.status(202).cookie('seen', '1').set('X-Kind', 'set');
      return { sent: true };
    }
  }

  await (
    await serve(Mixed)
  )
    .post('/')
    .expect(202, { sent: true })
    .expect('X-Kind', 'set')
    .expect('Set-Cookie', 'seen=1; Path=/');
});

test('req.session is saved however the method answers, and sessions turn on CSRF checks', async () => {
  @Controller()
  class Visits {
    @Get('returned') returned(@Req() req: any) {
      return { visits: (req.session.visits = (req.session.visits ?? 0) + 1) };
    }
    @Get('sent') sent(@Req() req: any, @Res() res: any) {
      res.json(this.returned(req));
    }
    @Post() create() {}
  }
  const http = await serve(Visits, { sessions: { secret: 'a'.repeat(32) } });

  let cookie = '';
  for (const [index, path] of ['/returned', '/sent', '/returned'].entries()) {
    const response = await http
      .get(path)
      .set('Cookie', cookie)
      .expect(200, { visits: index + 1 });
    cookie = response.headers['set-cookie']![0]!.split(';')[0]!;
  }
  await http.post('/').expect(403);
});

test('guards, pipes, @Before, the method and @After run in that order, and @Handles and halt work', async () => {
  const calls: string[] = [];
  class Missing extends Error {}
  @Controller()
  class Books {
    @Before() before(request: Request) {
      calls.push('before');
      if (request.query.stop) halt(409);
    }
    @After() after(_request: Request, response: Response) {
      response.body = { data: response.body };
    }
    @Handles(Missing) missing(_request: Request, response: Response) {
      response.status = 404;
    }

    @Get(':id')
    @UseGuards({ canActivate: () => calls.push('guard') > 0 })
    show(@Param('id', ParseIntPipe, { transform: (id) => (calls.push('pipe'), id) }) id: number) {
      calls.push('show');
      if (id === 0) throw new Missing();
      return id;
    }
  }
  const http = await serve(Books);

  await http.get('/1').expect(200, { data: 1 });
  expect(calls).toEqual(['guard', 'pipe', 'before', 'show']);
  await http.get('/0').expect(404);
  await http.get('/1?stop=1').expect(409);
});
