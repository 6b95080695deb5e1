import * as N from '@nestjs/common';
import * as decorators from '@nestjs/common/decorators';
import { of } from 'rxjs';
import { fromNest } from 'slicewire/nest';
import { nestModule } from '../../nest/support';
import { boot } from '../../support/modes';
import { compare, onUs } from './support';

interface Use {
  onClass?: any[];
  onMethod?: any[];
  onArgument?: any;
  method?: (this: any, argument: any) => unknown;
  module?: object;
  verb?: string;
  /** What the answer has only if the decorator took effect. */
  shows: RegExp;
}

function moduleWith({ onClass = [], onMethod = [], onArgument, method = (value) => [value], module }: Partial<Use>) {
  class Subject {
    constructor(readonly given?: unknown) {}
    act() {}
  }
  Subject.prototype.act = function (this: any, ...args: any[]) {
    return method.call(this, args[0]);
  };
  onArgument?.(Subject.prototype, 'act', 0);
  Reflect.decorate(
    [...onMethod, N.Post(':id')],
    Subject.prototype,
    'act',
    Object.getOwnPropertyDescriptor(Subject.prototype, 'act'),
  );
  Reflect.decorate([...onClass, N.Controller()], Subject);
  return nestModule('AppModule', { controllers: [Subject], ...module });
}

const filter = (...caught) => {
  class Filter {
    catch(_, host) {
      host.switchToHttp().getResponse().status(409).send('caught');
    }
  }
  N.Catch(...caught)(Filter);
  return N.UseFilters(Filter);
};
const fail = () => {
  throw new N.GoneException();
};
const given = function (this: any) {
  return [this.given];
};
const providers = [{ provide: 'word', useValue: 'provided' }];
const injects =
  (...marks) =>
  (Class) =>
    marks.forEach((mark) => mark(Class, undefined, 0));
const reads = (key) => N.createParamDecorator((_, context) => Reflect.getMetadata(key, context.getHandler()))();
const Shared = nestModule('Shared', { global: true, providers, exports: ['word'] });
const VERBS = 'Get Post Put Patch Delete Options Head Search Propfind Proppatch Mkcol Copy Move Lock Unlock'.split(' ');
const req: Use = { onArgument: N.Req(), method: (request) => request.url, shows: /7\?q=1/ };
const res: Use = { onArgument: N.Res(), method: (response) => response.send('own'), shows: /own/ };
const upload = (field) =>
  N.UseGuards({ canActivate: (context) => !!(context.switchToHttp().getRequest()[field] = 'held') });

const EFFECTS: Record<string, Use> = {
  ...Object.fromEntries(
    VERBS.map((name) => [name, { onMethod: [N[name](':id')], verb: name.toLowerCase(), shows: /:20[01],/ }]),
  ),
  All: { onMethod: [N.All(':id')], verb: 'put', shows: /:200,/ },
  RequestMapping: {
    onMethod: [N.RequestMapping({ path: ':id', method: N.RequestMethod.PUT })],
    verb: 'put',
    shows: /:200,/,
  },
  Controller: { onClass: [N.Controller('elsewhere')], shows: /:404,/ },
  HttpCode: { onMethod: [N.HttpCode(202)], shows: /:202,/ },
  Header: { onMethod: [N.Header('X-Mark', 'marked')], shows: /marked/ },
  Redirect: { onMethod: [N.Redirect('/away')], shows: /:302,/ },
  UseGuards: { onMethod: [N.UseGuards({ canActivate: () => false })], shows: /:403,/ },
  UsePipes: { onMethod: [N.UsePipes({ transform: () => 'piped' })], onArgument: N.Body(), shows: /piped/ },
  UseInterceptors: { onMethod: [N.UseInterceptors({ intercept: () => of('cached') })], shows: /cached/ },
  UseFilters: { onMethod: [filter()], method: fail, shows: /caught/ },
  Catch: { onMethod: [filter(RangeError)], method: fail, shows: /:410,/ },
  SetMetadata: { onMethod: [N.SetMetadata('key', 'stored')], onArgument: reads('key'), shows: /stored/ },
  applyDecorators: { onMethod: [N.applyDecorators(N.HttpCode(202))], shows: /:202,/ },
  createParamDecorator: { onArgument: N.createParamDecorator((data) => data)('made'), shows: /made/ },
  Bind: { onMethod: [N.Bind(N.Body('title'))], shows: /Kim/ },
  Body: { onArgument: N.Body('title'), shows: /Kim/ },
  Query: { onArgument: N.Query(), shows: /q.*1/ },
  Param: { onArgument: N.Param(), shows: /id.*7/ },
  Headers: { onArgument: N.Headers('Content-Type'), method: (type) => `sent ${type}`, shows: /sent application/ },
  Ip: { onArgument: N.Ip(), shows: /127\.0\.0\.1/ },
  Session: { onMethod: [upload('session')], onArgument: N.Session(), shows: /held/ },
  RawBody: { onMethod: [upload('rawBody')], onArgument: N.RawBody(), shows: /held/ },
  UploadedFile: { onMethod: [upload('file')], onArgument: N.UploadedFile(), shows: /held/ },
  UploadedFiles: { onMethod: [upload('files')], onArgument: N.UploadedFiles(), shows: /held/ },
  Next: { onArgument: N.Next(), method: (next) => next(), shows: /:404,/ },
  Req: req,
  Request: { ...req, onArgument: N.Request() },
  Res: res,
  Response: { ...res, onArgument: N.Response() },
  Inject: { onClass: [injects(N.Inject('word'))], method: given, module: { providers }, shows: /provided/ },
  Optional: { onClass: [injects(N.Inject('word'), N.Optional())], method: given, shows: /null/ },
  Dependencies: { onClass: [N.Dependencies('word')], method: given, module: { providers }, shows: /provided/ },
  Global: {
    onClass: [injects(N.Inject('word'))],
    method: given,
    module: { imports: [nestModule('Between', { imports: [Shared] })] },
    shows: /provided/,
  },
};

const REFUSED: Record<string, Partial<Use>> = {
  Render: { onMethod: [N.Render('index')] },
  HostParam: { onArgument: N.HostParam('account') },
};

/** What Nest 12 records for a parameter decorator that Nest 11 lacks, by its number in `RouteParamtypes`. */
const ofNest12 = (kind: number) => (target, name, index) =>
  Reflect.defineMetadata('__routeArguments__', N.assignMetadata({}, kind, index, 'theme'), target.constructor, name);

/** Every test here needs the first two, and the rest have tests of their own below or in as-on-nest.test.ts. */
const ELSEWHERE = ['Module', 'Injectable', 'Version', 'Sse', 'SseSignal', 'QueryMethod'];
const NO_DECORATORS = ['assignMetadata', 'flatten', 'mixin', 'SSE_ABORT_CONTROLLER'];

test('every decorator of @nestjs/common is accounted for', () => {
  const known = [...Object.keys(EFFECTS), ...Object.keys(REFUSED), ...ELSEWHERE, ...NO_DECORATORS];
  expect(Object.keys(decorators).sort()).toEqual(known.sort());
});

test.each(Object.entries(EFFECTS))('@%s takes effect', async (_, use) => {
  const send = (http) => http[use.verb ?? 'post']('/7?q=1').send(use.verb ? undefined : { title: 'Kim' });
  expect(JSON.stringify(await compare(moduleWith(use), [send]))).toMatch(use.shows);
});

test.each([
  ...Object.entries(REFUSED).map(([name, use]) => [`@${name}`, use] as const),
  ['@Cookies', { onArgument: ofNest12(14) }] as const,
  ['@SignedCookies', { onArgument: ofNest12(15) }] as const,
  ["'host'", { onClass: [N.Controller({ host: 'admin.example.com' })] }] as const,
  ['escaped character', { onMethod: [N.Get('books\\:count')] }] as const,
  ['must be the whole last segment', { onMethod: [N.Get('a/*b/c')] }] as const,
])('%s is refused by name', async (name, use: any) => {
  await expect(boot(fromNest(moduleWith(use)))).rejects.toThrow(name);
});

test('@QueryMethod makes a route', async () => {
  const http = await onUs(moduleWith({ onMethod: [(N as any).QueryMethod(':id')] }));
  await http.get('/7').expect(405).expect('allow', 'QUERY');
});

test('@Sse sends events, and @SseSignal aborts once the stream has closed', async () => {
  let aborted!: Promise<unknown>;
  const method = (signal: AbortSignal) => {
    aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    return of({ data: signal.aborted });
  };
  const http = await onUs(moduleWith({ onMethod: [N.Sse('events')], onArgument: (N as any).SseSignal(), method }));
  await http.get('/events').expect(200, '\nid: 1\ndata: false\n\n');
  await aborted;
});
