// One call for each place at which the public API takes options. The places are those of signatures.ts.
import * as core from 'slicewire';
import * as db from 'slicewire/db';
import { useDatabase } from 'slicewire/db/testing';
import * as http from 'slicewire/http';
import { SlicewireModule } from 'slicewire/nest';
import { Doc, openapi, openapiDocument } from 'slicewire/openapi';
import { Operation, ok } from 'slicewire/operations';
import { Inflector, Setting, standard } from 'slicewire/standard';
import { useApp } from 'slicewire/testing';
import { validate, validateSync } from 'slicewire/validation';
import { Expose, Helpers, View, render, sitemap, views } from 'slicewire/views';
import { StoredSubscribers } from '../../src/db/events/stored-subscribers';
import { Form } from '../../src/views/forms/form';
import { Book, bookRepo, withDatabase } from './library';
import { boot, prepare, root } from '../support/modes';

type Call = (options: any) => unknown;

const each = (names: string[], place: (name: string) => string, call: (name: string, options: any) => unknown) =>
  Object.fromEntries(names.map((name): [string, Call] => [place(name), (options) => call(name, options)]));

export const inResponse = (use: (response: http.Response) => unknown) =>
  http.callAction({ handle: (_request, response) => void use(response) });
const inRoutes = (use: (r: any) => unknown) => http.defineRoutes((r) => void use(r));
const bootWith = (...providers: core.Entry[]) => boot(root({ providers }));
const emptyApp = () => prepare(root({}));
const nothing = () => {};

class Save extends Operation {
  call(options) {
    // eslint-disable-next-line require-yield -- it has no step that could fail
    return this.transaction(async function* () {
      return ok(1);
    }, options);
  }
}

const TAKE_A_MODULE = ['boot', 'prepare', 'useApp', 'SlicewireModule.forRoot'];
const EXCEPTIONS = Object.keys(http).filter((name) => /.Exception$/.test(name) && name !== 'HttpException');
const PIPES = 'ParseIntPipe ParseFloatPipe ParseBoolPipe ParseUUIDPipe ParseDatePipe ParseArrayPipe ValidationPipe';
const TASKS = `databaseVersion migrate rollback createDatabase dropDatabase prepareDatabase resetDatabase loadSampleData
  seed dumpStructure loadStructure`;

export const calls: Record<string, Call> = {
  'boot(options)': (options) => boot(root({}), options),
  'prepare(options)': (options) => prepare(root({}), options),
  'Injectable(options)': (options) => core.Injectable(options),
  'Provider(options)': (options) => core.Provider(options),
  'extension(hooks)': (options) => core.extension(options),
  'createMarker(options)': (options) => core.createMarker('Cron', options),
  'requirePeer(options)': (options) => core.requirePeer('redis', nothing, options),
  'StoredSubscribers.remove(options)': (options) => StoredSubscribers.prototype.remove.call({}, options),
  'Response.render(options)': (options) =>
    inResponse((response) => response.render({ [http.RENDER]: async () => '' }, {}, options)),
  'Module(options)': (options) => boot(root(options)),
  'Module(options).scan': (scan) => boot(root({ scan: { files: {}, ...scan } })),
  // Each of these hands its module to `prepare`.
  ...each(
    TAKE_A_MODULE,
    (name) => `${name}(root)`,
    (_, options) => boot({ ...options, module: root({}) }),
  ),
  ...each(
    TAKE_A_MODULE,
    (name) => `${name}(root).scan`,
    (_, scan) => boot({ module: root({}), scan: { files: {}, ...scan } }),
  ),
  'useApp(options)': (options) =>
    useApp(root({}), {
      ...options,
      get isolate(): never {
        throw new Error('Stopped after the check, since Jest refuses a hook within a test.');
      },
    }),

  'standard(options)': (options) => standard(options),
  'standard(options).log': (log) => bootWith(standard({ log })),
  'standard(options).inflections': (inflections) => bootWith(standard({ inflections })),
  'standard(options).events': (entry) => bootWith(standard({ events: { provide: 'a', useValue: 1, ...entry } })),
  'new Inflector(inflections)': (options) => new Inflector(options),
  'Setting(options)': (options) => Setting(options),
  'validate(sliceOrOptions)': (options) => validate(class {}, {}, options),
  'validateSync(sliceOrOptions)': (options) => validateSync(class {}, {}, options),

  'web(options)': (options) => http.web(options),
  ...each(
    ['headers', 'limits', 'cookies', 'sessions'],
    (name) => `web(options).${name}`,
    (name, options) => bootWith(http.web({ [name]: options })),
  ),
  'web(options).prefix': (options) => http.web({ prefix: { path: 'api', ...options } }),
  'web(options).versioning': (options) => http.web({ versioning: options }),
  'listen(options)': (options) => http.listen(emptyApp(), options),
  'Action(options)': (options) => http.Action(options)(class {}),
  'callAction(call)': (options) => http.callAction({ handle: nothing }, options),
  'Response.cacheControl(directives)': (options) => inResponse((response) => response.cacheControl(options)),
  'Response.expires(directives)': (options) => inResponse((response) => response.expires(1, options)),
  'Response.fresh(validators)': (options) => inResponse((response) => response.fresh(options)),
  'ResponseCookies.set(options)': (options) => inResponse(({ cookies }) => cookies.set('a', '1', options)),
  'ResponseCookies.delete(options)': (options) => inResponse(({ cookies }) => cookies.delete('a', options)),
  'Controller(prefixOrOptions)': (options) => http.Controller(options)(class {}),
  ...each(
    ['Body', 'Param', 'Query'],
    (name) => `${name}(options)`,
    (name, options) => http[name](options),
  ),
  'InputDecorator(options)': (options) => http.Body('key', options),
  'new StreamableFile(options)': (options) => new http.StreamableFile(Buffer.of(), options),
  'SerializeOptions(options)': (options) => http.SerializeOptions(options),
  'new ClassSerializerInterceptor(defaults)': (options) => new http.ClassSerializerInterceptor(options),
  'Res(options)': (options) => http.Res(options),
  'Reflector.createDecorator(options)': (options) => http.Reflector.createDecorator(options),
  'new ParseEnumPipe(options)': (options) => new http.ParseEnumPipe({ a: 'a' }, options),
  ...each(
    PIPES.split(' '),
    (name) => `new ${name}(options)`,
    (name, options) => new http[name](options),
  ),
  'new HttpError(options)': (options) => new http.HttpError(400, 'BAD', 'Bad', options),
  'new HttpException(options)': (options) => new http.HttpException('Bad', 400, options),
  ...each(
    EXCEPTIONS,
    (name) => `new ${name}(descriptionOrOptions)`,
    (name, options) => new http[name]('Bad', options),
  ),
  ...each(
    ['get', 'post', 'put', 'patch', 'delete', 'head', 'options', 'all', 'mount'],
    (name) => `RouteBuilder.${name}(options)`,
    (name, options) => inRoutes((r) => r[name]('/', nothing, options)),
  ),
  ...each(
    ['scope', 'slice', 'resources'],
    (name) => `RouteBuilder.${name}(options)`,
    (name, options) => inRoutes((r) => r[name]('books', options, nothing)),
  ),
  // A single resource has no id, and says so of `constraints`.
  'RouteBuilder.resource(options)': ({ constraints: _, ...options }) => inRoutes((r) => r.resource('book', options)),
  'RouteVerb(options)': (options) => inRoutes((r) => r.get('/', nothing, options)),
  'RouteBuilder.match(options)': (options) => inRoutes((r) => r.match('GET', '/', nothing, options)),
  'RouteBuilder.root(options)': (options) => inRoutes((r) => r.root(nothing, options)),
  'RouteBuilder.redirect(options)': (options) => inRoutes((r) => r.redirect('/a', '/b', options)),

  'database(options)': (options) => db.database(options),
  'durableEvents(options)': (options) => db.durableEvents(options),
  'Repo(options)': (options) => db.Repo(Book, options),
  'useDatabase(options)': (options) => {
    // Jest refuses a hook within a test.
    jest.spyOn(globalThis, 'beforeEach').mockImplementation(nothing);
    useDatabase(undefined!, options);
  },
  'Transaction(options)': async (options) => (await withDatabase()).get<any>('db.transaction')(nothing, options),
  'Gateway.transaction(options)': async (options) =>
    (await withDatabase()).get<db.Gateway>('db.gateways.default').transaction(nothing, options),
  'Operation.transaction(options)': async (options) => (await withDatabase(Save)).get(Save).call(options),
  ...each(
    ['find', 'get'],
    (name) => `BaseRepo.${name}(options)`,
    async (name, options) => (await bookRepo())[name](1, options),
  ),
  ...each(
    ['page', 'count', 'many', 'one'],
    (name) => `BaseRepo.${name}(${name === 'many' || name === 'one' ? 'query' : 'options'})`,
    async (name, options) => (await bookRepo())[name](options),
  ),
  ...each(
    TASKS.split(/\s+/),
    (name) => `${name}(options)`,
    (name, options) => db[name](emptyApp(), options),
  ),
  'new UniqueViolation(options)': (options) => new db.UniqueViolation('Book', [], options),
  'new ConstraintViolation(options)': (options) => new db.ConstraintViolation('Book', 'check', options),
  'new InvalidValue(options)': (options) => new db.InvalidValue('Bad', options),

  'openapi(options)': (options) => openapi(options),
  'openapiDocument(options)': (options) => openapiDocument(emptyApp(), options),
  'Doc(options)': (options) => Doc(options)(class {}),
  'Doc(options).responses': (responses) => Doc({ responses })(class {}),
  'Doc(options).responses.default': (options) => Doc({ responses: { default: options } })(class {}),

  'views(options)': (options) => bootWith(views(options)),
  'views(options).assets': (assets) => bootWith(views({ assets })),
  'View(options)': (options) => View(options)(class {}),
  'Expose(options)': (options) => Expose(options),
  'render(options)': (options) => render({}, {}, options),
  'sitemap(options)': (options) => sitemap(options),
  'Form.fieldsForEach(options)': (options) => new Form('book', '/', {}, {} as any).fieldsForEach('tags', options),
  'Helpers.formatNumber(options)': (options) => Helpers.prototype.formatNumber(1, options),

  'SlicewireModule.forRoot(options)': (options) => SlicewireModule.forRoot(root({}), options),
};

/** What looks like options to the compiler, and why an unknown name is no mistake there. */
export const exempt: [place: RegExp, reason: string][] = [
  [/^Form(Fields|Controls)?\.(?!fieldsForEach)|^Helpers\.formFor/, 'any other name is an HTML attribute'],
  [/^FormFields\.fieldsForEach/, 'a Form inherits it, and is called here'],
  [/^ClassSerializerInterceptor\.serialize\(/, 'they were checked where they were declared'],
  [/^new ParsePipe\(/, "a user's subclass has options of its own"],
  [/\((descriptor|_?metadata|logger)\)$/, 'the compiler or the library makes it'],
  [
    /^(openGateway|describeFields|validateAsNeeded)\(|[aA]dapter\(root\)|^(Sitemap|OpenApi)Options\.routes\(/,
    'the library makes it',
  ],
  [/^RequestScope\.in\(/, 'a module is only looked up there'],
  [/^new SlicewireError\(|^checkOptions\(/, 'the check of options is itself built on it'],
];
