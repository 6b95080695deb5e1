import { join } from 'node:path';
import { emptyFolder, type Project } from './projects';

const nest = (names: string) => `import { ${names} } from '@nestjs/common';`;

/** Stands for a package such as @nestjs/typeorm, with a hidden core module and a module for each `forFeature`. */
const STORE = `const { Module } = require('@nestjs/common');
class StoreCoreModule {}
class StoreModule {}
Module({})(StoreCoreModule);
Module({})(StoreModule);
const pool = { provide: 'pool', useFactory: async () => { throw new Error('The database is down.'); } };
const twice = [{ provide: 'driver', useValue: 1 }, { provide: 'driver', useValue: 2 }];
StoreModule.forRoot = () => ({
  module: StoreModule,
  imports: [{ module: StoreCoreModule, global: true, providers: [pool, ...twice], exports: ['pool'] }],
});
StoreModule.forFeature = (name) => ({
  module: StoreModule,
  providers: [{ provide: name, inject: ['pool'], useFactory: () => ({}) }],
  exports: [name],
});
exports.StoreModule = StoreModule;`;

/** What `nest new` lays out, with a few modules more. Its commands cannot load SWC or esbuild. */
function nestProject(type: 'commonjs' | 'module', files: Record<string, string> = {}): Project {
  const js = type === 'module' ? '.js' : '';
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2023',
    lib: ['es2023'],
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    outDir: './dist',
    baseUrl: './',
    paths: { '@users/*': ['src/users/*'] },
  };
  const project = emptyFolder().write({
    'package.json': JSON.stringify({ type, dependencies: { '@nestjs/core': '^11' } }),
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    'no-compilers.cjs': `const Module = require('node:module');
      const resolve = Module._resolveFilename;
      Module._resolveFilename = (name, ...rest) => resolve(/^(@swc\\/core|esbuild)$/.test(name) ? name + '-absent' : name, ...rest);`,
    'node_modules/store/package.json': '{}',
    'node_modules/store/index.js': STORE,
    'src/main.ts': `throw new Error('main.ts was run');`,
    'src/app.module.ts': `${nest('Module')}
      import { StoreModule } from 'store';
      import { OrdersModule } from 'src/orders/orders.module${js}';
      import { UsersModule } from '@users/users.module${js}';
      @Module({ imports: [StoreModule.forRoot(), UsersModule, OrdersModule] }) export class AppModule {}`,
    'src/types.ts': 'export interface Peer {} export const enum Level { Low }',
    'src/users/users.module.ts': `${nest('Module, forwardRef')}
      import { StoreModule } from 'store';
      import { OrdersModule } from '../orders/orders.module${js}';
      import { UsersService } from './users.service${js}';
      @Module({
        imports: [forwardRef(() => OrdersModule), StoreModule.forFeature('UserRepository')],
        providers: [UsersService],
        exports: [UsersService],
      })
      export class UsersModule {}`,
    'src/users/users.service.ts': `${nest('Inject, Injectable, forwardRef')}
      import { OrdersService } from '../orders/orders.service${js}';
      import { Level, Peer } from '../types${js}';
      // As Mongoose's @Prop does, this needs the type of an enum from another file.
      const Typed = (target: object, key: string) => {
        if (Reflect.getMetadata('design:type', target, key) !== Number) throw new Error('The type is unknown.');
      };
      @Injectable() export class UsersService {
        @Typed level: Level = Level.Low;
        constructor(@Inject(forwardRef(() => OrdersService)) orders: Peer, @Inject('UserRepository') users: Peer) {}
      }`,
    'src/orders/orders.module.ts': `${nest('Module, forwardRef')}
      import { StoreModule } from 'store';
      import { UsersModule } from '@users/users.module${js}';
      import { OrdersService } from './orders.service${js}';
      @Module({
        imports: [forwardRef(() => UsersModule), StoreModule.forFeature('UserRepository')],
        providers: [OrdersService],
        exports: [OrdersService],
      })
      export class OrdersModule {}`,
    'src/orders/orders.service.ts': `${nest('Inject, Injectable, forwardRef')}
      import { UsersService } from '@users/users.service${js}';
      @Injectable() export class OrdersService {
        constructor(@Inject(forwardRef(() => UsersService)) users: object, @Inject('UserRepository') repo: object) {}
      }`,
    ...files,
  });
  project.env.NODE_OPTIONS = `--require ${JSON.stringify(join(project.dir, 'no-compilers.cjs'))}`;
  return project;
}

describe.each(['commonjs', 'module'] as const)('an unchanged Nest project (%s)', (type) => {
  test('passes check with its database down, and is left as it was', async () => {
    const project = nestProject(type);
    const before = project.snapshot();

    expect(await project.output('check')).toBe('No problems in 4 slices with 3 components (development).\n');
    expect(project.snapshot()).toEqual(before);
  });

  test('why sees through a forwardRef', async () => {
    expect(await nestProject(type).output('why', 'UsersService')).toMatch(
      /File +src\/users\/users\.service\.ts[^]*Needs +orders:OrdersService \(lazy\)\n +store:UserRepository\n +Needed by +orders:OrdersService\n/,
    );
  });
});

test("graph shows a package's module once, with what the app injects, and why finds the rest", async () => {
  const project = nestProject('commonjs');
  const labels = [...(await project.output('graph', '-f', 'mermaid')).matchAll(/\["(.*)"\]/g)].map(([, name]) => name);

  expect(labels).toEqual(['app', 'store', 'UserRepository', 'users', 'UsersService', 'orders', 'OrdersService']);
  expect(await project.output('why', 'pool')).toMatch(/^pool in storeCore/);
});

test('check gives each fault under its file, and warns of a class that starts twice', async () => {
  const { status, stdout } = await nestProject('commonjs', {
    'src/poller.ts': `${nest('Injectable')} @Injectable() export class Poller { onModuleInit() {} }`,
    'src/mailer.ts': `${nest('Inject')} export class Mailer { constructor(@Inject('smtp') smtp: object) {} }`,
    'src/app.module.ts': `${nest('Module')}
      import { Mailer } from './mailer';
      import { Poller } from './poller';
      @Module({ providers: [Poller] }) class JobsModule {}
      @Module({ imports: [JobsModule], providers: [Poller, Mailer] }) export class AppModule {}`,
  }).run('check');

  expect(status).toBe(1);
  expect(stdout).toMatch(
    /^src\/mailer\.ts: MISSING[^]*\nsrc\/poller\.ts: warning STARTED_TWICE[^]*1 problem and 1 warning/,
  );
});

test("follows nest-cli.json's sourceRoot, and loads .env if main.ts would", async () => {
  const project = nestProject('commonjs', {
    'nest-cli.json': JSON.stringify({ sourceRoot: 'apps/api' }),
    '.env': 'QUEUE=letters',
    'apps/api/main.ts': `import 'dotenv/config';\nthrow new Error('main.ts was run');`,
    'apps/api/app.module.ts': `${nest('Module')}
      @Module({ providers: [{ provide: process.env.QUEUE!, useValue: 1 }] }) export class AppModule {}`,
  });

  expect((await project.run('why', 'letters')).stdout).toContain('letters in app');
});

test('a file that does not compile is named, with its line', async () => {
  const { status, stderr } = await nestProject('commonjs', { 'src/app.module.ts': '\nexport class {{' }).run('check');

  expect(status).toBe(1);
  expect(stderr).toMatch(/app\.module\.ts does not compile[^]*app\.module\.ts\(2,/);
});

test('server does not serve it without its main.ts', async () => {
  const { status, stderr } = await nestProject('commonjs').run('server', '--no-reload', '--port', '0');

  expect(status).toBe(1);
  expect(stderr).toContain('fromNest');
});

test('an app may be a promise', async () => {
  const project = nestProject('commonjs', {
    'src/app.ts': `${nest('Module')}
      import { fromNest } from 'slicewire/nest';
      @Module({ providers: [{ provide: 'job', useValue: () => 'done' }] }) class Jobs {}
      export const App = fromNest(Jobs);`,
  });

  expect(await project.output('run', 'job', '--app', 'src/app.ts')).toBe('done\n');
});
