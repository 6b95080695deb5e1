import { createReadStream } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { NEVER, Observable, concat, map, of, throwError } from 'rxjs';
import { boot } from 'slicewire';
import { After, Controller, Get, Header, NotFoundException, Query, Sse, StreamableFile } from 'slicewire/http';
import { UseInterceptors } from 'slicewire/http';
import { get, open, send, until } from '../server/serve';
import { moduleOf, serve } from './support';

const shout = { intercept: (_, next) => next.handle().pipe(map(({ data }) => ({ data: `${data}!` }))) };
const slowRefusal = { transform: () => new Promise((_, reject) => setTimeout(reject, 10, new NotFoundException())) };
let [sources, endless] = [0, new PassThrough()];

@Controller()
class Feed {
  @Sse('all') all() {
    return of({ data: { n: 1 } }, { type: 'a\nb', id: 'x', retry: 5, data: 'one\ntwo' }, { comment: 'hi' }, 'bare');
  }
  @Sse('generated') async *generated() {
    yield { data: 1 };
  }
  @Sse('shouted') @UseInterceptors(shout) async *shouted() {
    yield* [{ data: 'a' }, { data: 'b' }];
  }
  @Sse('piped') @UseInterceptors(shout) piped(@Query('id', slowRefusal) _id: string) {
    return NEVER;
  }
  @Sse('missing') missing() {
    return throwError(() => new NotFoundException());
  }
  @Sse('broken') broken() {
    return concat(
      of('a'),
      throwError(() => new Error('secret')),
    );
  }
  @Sse('wrong') wrong() {
    return 'text';
  }
  @Sse('quiet') quiet() {
    return new Observable(() => (sources++, () => sources--));
  }
  @Sse('intercepted') @UseInterceptors(shout) intercepted() {
    return this.quiet();
  }
  @Get('bytes') bytes() {
    return new StreamableFile(Buffer.from('a,b'), { type: 'text/csv', disposition: 'attachment' });
  }
  @Get('foreign') @Header('Content-Type', 'text/plain') foreign() {
    return { getStream: () => Readable.from(['hi']), getHeaders: () => ({ type: 'image/png' }) };
  }
  @Get('absent') absent() {
    return new StreamableFile(createReadStream(`${__dirname}/absent`), { length: 9999 });
  }
  @Get('endless') endless() {
    (endless = new PassThrough()).write('start');
    return new StreamableFile(endless);
  }
}

async function connect(path: string) {
  const { app, server } = await open(await boot(moduleOf({ controllers: [Feed] })), { closeTimeout: 60_000 });
  const client = send(server, get(path));
  await new Promise((resolve) => client.socket.once('data', resolve));
  return { app, server, ...client };
}

describe('@Sse', () => {
  test('sends each value as an event, whatever the formats', async () => {
    const http = await serve(Feed, { formats: ['json'] });
    const text =
      '\nid: 1\ndata: {"n":1}\n\nevent: ab\nid: x\nretry: 5\ndata: one\ndata: two\n\n: hi\n\nid: 2\ndata: bare\n\n';
    await http
      .get('/all')
      .accept('text/event-stream')
      .expect('Content-Type', /^text\/event-stream/)
      .expect(200, text);
    await http.get('/generated').expect(200, '\nid: 1\ndata: 1\n\n');
    await http.get('/shouted').expect(200, '\nid: 1\ndata: a!\n\nid: 2\ndata: b!\n\n');
  });

  test('an error gets its status before the first event, and is an event after it', async () => {
    const http = await serve(Feed);
    await http.get('/missing').expect(404);
    await http.get('/piped').expect(404);
    await http.get('/broken').expect(200, '\nid: 1\ndata: a\n\nevent: error\nid: 2\ndata: Internal server error\n\n');
    await http.get('/wrong').expect(500);
    expect(http.errors.map(({ message }) => message)).toEqual(['secret', expect.stringMatching(/Feed#wrong has @Sse/)]);
  });

  describe.each(['/quiet', '/intercepted'])('%s', (path) => {
    test('unsubscribes when the client leaves', async () => {
      const { app, socket } = await connect(path);
      expect(sources).toBe(1);
      socket.destroy();
      await until(() => sources === 0);
      await app.stop();
    });

    test.each(['app', 'server'])('ends whole when the %s closes', async (which) => {
      const { app, server, received } = await connect(path);
      await (which === 'app' ? app.stop() : server.close());
      expect(await received).toMatch(/\r\n0\r\n\r\n$/);
      expect(sources).toBe(0);
      await app.stop();
    });
  });

  test('with an interceptor and @After is refused', async () => {
    @Controller()
    class Both {
      @After() note() {}
      @Sse() @UseInterceptors(shout) feed() {}
    }
    await expect(boot(moduleOf({ controllers: [Both] }))).rejects.toThrow(/Both#feed has @Sse and an interceptor/);
  });
});

describe('StreamableFile', () => {
  test('is sent with its headers, and is known by its shape', async () => {
    const http = await serve(Feed);
    const { headers } = await http.get('/bytes').expect(200, 'a,b');
    expect(headers).toMatchObject({ 'content-length': '3', 'content-disposition': 'attachment' });
    await http
      .get('/foreign')
      .expect(200, 'hi')
      .expect('Content-Type', /^text\/plain/);
    await http.get('/absent').expect(500).expect('Content-Type', /json/);
  });

  test('is destroyed when the client leaves', async () => {
    const { app, socket } = await connect('/endless');
    expect(endless.destroyed).toBe(false);
    socket.destroy();
    await until(() => endless.destroyed);
    await app.stop();
  });

  test('is broken off when the app stops', async () => {
    const { app, received } = await connect('/endless');
    await app.stop();
    expect(await received).toMatch(/start\r\n$/);
    expect(endless.destroyed).toBe(true);
  });

  test('refuses a path', () => expect(() => new StreamableFile('a.pdf' as never)).toThrow(/createReadStream/));
});
