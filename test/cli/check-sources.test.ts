import { newApp, project } from './projects';

const HEAD = `import { Inject, Injectable, Module, Optional, Provider, Slice, all, injected, lazy } from 'slicewire';
import { Operation } from 'slicewire/operations'; import { Expose, Part, View, views } from 'slicewire/views';\n`;

/** Each report as `[place, label, message]`. */
const reportsIn = (output: string) =>
  [...output.matchAll(/^(\S+): ([\w ]+)\n((?: {2}.*\n)+)/gm)].map(([, place, label, text]) => [place, label, text]);

/** What a source's comments ask for. `// CODE: words` marks a line that is to be reported with those words. */
function expectedIn(files: Record<string, string>) {
  return Object.entries(files).flatMap(([path, text]) =>
    text.split('\n').flatMap((line, index) => {
      const [, label, words] = /\/\/ ((?:warning )?[A-Z_]+): (.*)/.exec(line) ?? [];
      return label ? [[`${path}:${index + 1}`, label, expect.stringContaining(words)]] : [];
    }),
  );
}

async function expectReports(files: Record<string, string>, manifest = {}) {
  const app = project(files, manifest);
  const { status, stdout, stderr } = await app.run('check');
  const expected = expectedIn(files);
  const byPlace = (one, other) => one[0].localeCompare(other[0]);
  expect(stderr).toBe('');
  expect(reportsIn(stdout).sort(byPlace)).toEqual(expected.sort(byPlace));
  expect(status).toBe(expected.some(([, label]) => !label.startsWith('warning')) ? 1 : 0);
  return app;
}

describe('injected()', () => {
  const mailer = `${HEAD}@Injectable() export class Mailer {}\nexport interface Clock {}`;

  /** Builds each registered class, to show that the reports agree with what happens. */
  const BUILD = `${HEAD}export const failing = { provide: 'failing', inject: [Slice], useFactory: (app) => () => {
    const fails = ({ token }) => { try { app.get(token); return false; } catch { return true; } };
    return app.components().filter(fails).map(({ Class }) => Class.name).join(' ');
  } };`;

  test.each([{}, { type: 'module' }])(
    'is a problem where a slice will fail to build the class: %j',
    async (manifest) => {
      const app = await expectReports(
        {
          'mailer.ts': mailer,
          'di.ts': "export { injected } from 'slicewire';",
          'build.ts': BUILD,
          'app.ts': `${HEAD}import { injected as auto } from 'slicewire'; import * as sw from 'slicewire';
          import { injected as passedOn } from './di.js'; import { failing } from './build.js';
          import { Mailer, type Clock } from './mailer.js'; import type { Mailer as OnlyType } from './mailer.js';
          @Injectable() class Overloaded {
            constructor();
            constructor(a: Mailer = injected()) {} // NOT_INJECTED: has overloads
          }
          class Bare { constructor(a: Mailer = injected()) {} } // NOT_INJECTED: Bare has no @Injectable()
          @Injectable() export class Café {
            constructor(
              readonly fine: Mailer = injected(),
              private clock: Clock = injected(), // NOT_INJECTED: Its type, Clock, is not a class
              größe: number = auto(), // NOT_INJECTED: größe of Café
              either: Mailer | string = sw.injected(), // NOT_INJECTED: is a union
              typed: OnlyType = passedOn(), // NOT_INJECTED: imported as a type only
              untyped = injected() as Mailer, // NOT_INJECTED: no type
              date: Date = injected(), // NOT_INJECTED: built into JavaScript
              { host }: { host: string } = injected(), // NOT_INJECTED: parameter { host } of
              @Optional() @Inject('absent') absent: string = injected(), // NOT_INJECTED: slice 'app' has no 'absent'
            ) {}
          }
          @Injectable() class Field { @Inject(Mailer) mailer: Mailer = injected(); } // NOT_INJECTED: mailer!: Type
          class Base { constructor(a: Mailer = injected()) {} } // NOT_INJECTED: Forgets does not pass it to super()
          @Injectable() class Forgets extends Base { constructor() { super(); } }
          @Injectable() class Loose { constructor(url: string = injected()) {} } // NOT_INJECTED: string, is not a class
          @Injectable() class Inherits extends Loose {}
          @Injectable({ scope: 'transient' }) class Needed { constructor(a = injected()) {} } // NOT_INJECTED: no type
          @Injectable() class Needs { constructor(needed: Needed = injected()) {} }
          @Module({ providers: [failing, Mailer, Overloaded, Bare, Café, Field, Forgets, Inherits, Needed, Needs] }) export class App {}`,
        },
        manifest,
      );
      expect(await app.output('run', 'failing')).toBe('Overloaded Bare Café Field Forgets Inherits Needed Needs\n');
    },
  );

  test('is not reported where something gives the value', async () => {
    const app = await expectReports({
      'mailer.ts': mailer,
      'build.ts': BUILD,
      'lib/unloaded.ts': `${HEAD}export class Root { constructor(a: string = injected()) {} }
        export class Leaf extends Root { constructor() { super('a'); } }`,
      'lib/broken.ts': 'injected( {{',
      'lib/foreign.ts': 'const injected = () => 1; export function f(a = injected()) {}',
      'app.ts': `${HEAD}import { Mailer, type Clock } from './mailer'; import { Inject as Use } from 'slicewire';
        import { failing } from './build';
        @Injectable() class Usual {
          constructor(
            a: Mailer = injected(),
            plain = 1,
            @Use('url') b: Clock = injected(),
            @Optional() @Inject('url') c: string = injected(),
            @Optional() @Inject(lazy('absent')) d: () => string = injected(),
            @Optional() @Inject(all('absent')) e: object = injected(),
            @Optional() f: Slice = injected(),
          ) {}
        }
        class OnlyInject { constructor(@Inject('url') url: string = injected()) {} }
        export class Base { constructor(clock: Clock = injected()) {} }
        @Injectable() class Passes extends Base { constructor(@Inject('url') clock: Clock = injected()) { super(clock); } }
        @Injectable() class Below extends Passes {}
        @Injectable() class Spreads extends Base { constructor() { super(...[{}]); } }
        @Injectable() class Filled { constructor(a: Mailer = injected()) {} }
        @Injectable() class Leaves extends Filled { constructor() { super(); } }
        export abstract class Unused { constructor(clock: Clock = injected()) {} }
        const Supplies = (Class) => ({ [Class.name]: class extends Class { constructor() { super('given'); } } })[Class.name];
        @Injectable() @Supplies export class Wrapped { constructor(a: string = injected()) {} }
        @Module({
          providers: [failing, Mailer, Usual, OnlyInject, Passes, Below, Spreads, Leaves, Wrapped, { provide: 'url', useValue: 'a' }],
        })
        export class App {}`,
    });
    expect(await app.output('run', 'failing')).toBe('\n');
  });

  test('is a warning where the app works as it is', async () => {
    await expectReports({
      'app.ts': `${HEAD}@Module({ scan: __dirname + '/main' }) export class App {}`,
      'main/forgot.ts': `${HEAD}export class Forgot {
        constructor(@Inject('url') url: string = injected()) {} // warning NOT_INJECTED: Forgot has no @Injectable(). Add it.
      }`,
      'main/made.ts': `${HEAD}@Injectable({ scope: 'transient' }) export default class {
        constructor(url: string = injected()) {} // warning NOT_INJECTED: is not a class
        send(to: string = injected()) {} // warning NOT_INJECTED: Only a constructor's
      }`,
      'lib/unloaded.ts': `${HEAD}export class Unloaded { constructor(a = injected()) {} } // warning NOT_INJECTED: no @Injectable
        export function f(a = injected()) {} // warning NOT_INJECTED: parameter a
        export const g = (b = injected()) => b; // warning NOT_INJECTED: parameter b
        export const h = { m(c = injected()) {} }; // warning NOT_INJECTED: parameter c`,
    });
  });

  test('is explained under standard decorators, which record no types', async () => {
    await expectReports({
      'tsconfig.json': '{ "compilerOptions": {} }',
      'app.ts': `${HEAD}@Injectable() class Mailer {}
        @Injectable() class Welcome { constructor(a: Mailer = injected()) {} } // NOT_INJECTED: experimentalDecorators
        @Module({ providers: [Mailer, Welcome] }) export class App {}`,
    });
  });

  test('is not reported again where the wiring check has named the parameter', async () => {
    const { stdout } = await project({
      'app.ts': `${HEAD}@Injectable() export class Welcome { constructor(@Inject(undefined) a: string = injected()) {} }
        @Module({ providers: [Welcome] }) export class App {}`,
    }).run('check');
    expect(reportsIn(stdout).map(([, label]) => label)).toEqual(['UNDEFINED_TOKEN']);
  });
});

describe('this.transaction', () => {
  const database = "{ provide: 'db.transaction', useValue: (work) => work() }";
  const STEPS = 'async function* () {}';

  test('is reported in a slice that does not see the key, with every import that it takes', async () => {
    await expectReports({
      'base.ts': `${HEAD}export abstract class Base extends Operation {
        protected atomically() { return this.transaction(${STEPS}); } // NO_DATABASE: Uses opens a transaction through Base
      }
      export abstract class Offers extends Operation {
        undo() { return this.transaction(${STEPS}); } // warning NO_DATABASE: Ignores opens
      }`,
      'app.ts': `${HEAD}import { Base, Offers } from './base';
        @Injectable() class Direct extends Operation {
          call() { return this.#save(); }
          #save() { return this.transaction(${STEPS}); } // NO_DATABASE: Add to Middle: imports: [{ from: 'parent', keys: ['db.transaction'] }]
        }
        @Injectable() class Uses extends Base { call() { return super.atomically(); } }
        @Injectable() class Ignores extends Offers { call() {} }
        @Injectable() class Unused extends Base { call() { /* this.transaction() */ return 'this.transaction()'; } }
        @Injectable() class Replaces extends Base { call() { this.atomically(); } protected atomically() {} }
        @Injectable() class Own extends Operation { call() { this.transaction(); } transaction() {} }
        @Injectable() class Given extends Operation { constructor(private transaction = () => 1) { super(); } call() { this.transaction(); } }
        @Injectable() class Other { call() { this.transaction(); } }
        @Injectable() class Seen extends Operation { call() { return this.transaction(${STEPS}); } }
        @Module({ providers: [Direct, Uses, Ignores, Unused, Replaces, Own, Given, Other] }) class Inner {}
        @Module({ slices: [Inner] }) class Middle {}
        @Module({ imports: [{ from: 'parent', keys: ['db.transaction'] }], providers: [Seen] }) class Sees {}
        @Module({ providers: [${database}], slices: [Middle, Sees] }) export class App {}`,
    });
  });

  test('is reported in an app with no database', async () => {
    await expectReports({
      'app.ts': `${HEAD}@Injectable() class Save extends Operation {
          call() { return this.transaction(${STEPS}); } // NO_DATABASE: add database() to the providers of App
        }
        @Module({ providers: [Save] }) export class App {}`,
    });
  });

  test('works in a generated operation', async () => {
    const app = await newApp();
    const operation = 'src/slices/main/operations/save.ts';
    const slice = app.read('src/slices/main/slice.ts');
    expect(await app.output('check')).toMatch(/^No problems in/);

    expect(await app.output('generate', 'operation', 'save')).toMatch(/^update {2}src.slices.main.slice\.ts$/m);
    expect(await app.output('generate', 'operation', 'other')).not.toContain('slice.ts');
    app.write({ [operation]: app.read(operation).replace('this.steps', 'this.transaction') });
    expect(await app.output('check')).toMatch(/^No problems in/);

    app.write({ 'src/slices/main/slice.ts': slice.replace('imports: []', 'imports: Array.of()') });
    expect(await app.run('generate', 'operation', 'third')).toMatchObject({
      status: 0,
      stderr:
        "To use this.transaction, put { from: 'parent', keys: ['db.transaction'] } in the imports of MainSlice.\n",
    });
    expect((await app.run('check')).stdout).toMatch(/^src.slices.main.operations.save.ts:7: NO_DATABASE$/m);
  }, 60_000);

  test('is not imported by the generator where there is no database', async () => {
    const app = project({
      'main/slice.ts': `${HEAD}@Module({ scan: __dirname }) export class MainSlice {}`,
      'app.ts': `${HEAD}import { MainSlice } from './main/slice'; @Module({ slices: [MainSlice] }) export class App {}`,
    });
    expect(await app.output('generate', 'operation', 'save')).not.toContain('update');
  });
});

test('an exposure that names no part is a warning, printed once', async () => {
  await expectReports({
    'templates/page.html.eta': '',
    'app.ts': `${HEAD}import { ViewContext } from 'slicewire/views';
      @Injectable({ key: 'views.parts.book' }) class BookPart extends Part<object> {}
      @Injectable({ key: 'views.context' }) export class Context extends ViewContext {
        @Expose({ as: 'person' }) user = {}; // warning MISSING_PART: views/parts/person.ts
      }
      @View({ key: 'views.page' }) export class Page {
        @Expose({ as: 'book' }) favourite = {};
        @Expose({ as: 'books' }) latest = [];
        @Expose({ as: false }) book = {};
        @Expose() partless = {};
        @Expose({ as: 'boook' }) worst() {} // warning MISSING_PART: Did you mean 'book'?
      }
      @Module({ providers: [Page] }) class Main {}
      @Module({ providers: [BookPart, Context, views({ dir: __dirname })], slices: [Main] }) export class App {}`,
  });
});

test('a class with hooks that two slices each start is a warning', async () => {
  await expectReports({
    'app.ts': `${HEAD}
      @Injectable() class Poller { onModuleInit() {} } // warning STARTED_TWICE: Slices 'one' and 'two' each start a Poller
      @Injectable() class Arrow { onModuleDestroy = () => {}; } // warning STARTED_TWICE: onModuleDestroy runs 2 times
      @Provider({ name: 'queue' }) class Queue { start() {} } // warning STARTED_TWICE: start runs 2 times
      @Injectable() class Hookless { start() {} }
      @Injectable({ scope: 'request' }) class PerRequest { onModuleDestroy() {} }
      @Injectable() class Once { onModuleInit() {} }
      @Injectable() class Client { onModuleInit() {} }
      @Module({}) class Configured {}
      const configured = (name) => ({ module: Configured, name, providers: [Client] });
      const both = [Poller, Arrow, Queue, Hookless, PerRequest];
      @Module({ providers: [both, Once] }) class One {}
      @Module({ providers: both }) class Two {}
      @Module({ slices: [One, Two, configured('a'), configured('b')] }) export class App {}`,
  });
});

test("an extension's warning is printed once, under its module", async () => {
  const output = await project({
    'app.ts': `${HEAD}import { extension } from 'slicewire';
      const check = () => [{ severity: 'warning', code: 'SLOW', message: 'Too slow.' }];
      @Module({ providers: [extension({ check })] }) export class App {}`,
  }).output('check');
  expect(output).toMatch(/^app.ts: warning SLOW\n {2}Too slow.\n\nNo problems and 1 warning in/);
});
