import {
  SlicewireError,
  checkOptions,
  prepare,
  type App,
  type AppOptions,
  type Class,
  type DynamicModule,
  type Token,
} from '../index';
import { withoutHooks } from './without-hooks';

export interface SlicewireModuleOptions extends AppOptions {
  /** What Nest's providers may inject. `'main:operations.registerUser'` is injected as `'operations.registerUser'`. */
  readonly expose?: readonly Token[];
  /** Nest's providers that the root slice sees. Each comes from a global module, or from one in `imports`. */
  readonly use?: readonly Token[];
  /** The Nest modules that export what is in `use`. */
  readonly imports?: readonly object[];
}

/**
 * The token by which a Nest provider injects the whole app.
 *
 * @example
 * constructor(@Inject(SLICEWIRE_APP) private app: App) {}
 */
export const SLICEWIRE_APP: unique symbol = Symbol('SLICEWIRE_APP');

const OPTIONS = ['expose', 'use', 'imports', 'env', 'overrides', 'replace', 'slices', 'startTimeout', 'concurrency'];

const LIFECYCLE = Symbol('slicewire.lifecycle');

/** As much of Nest's `DynamicModule` as is used, so that this needs none of Nest's code or types. */
interface NestModule {
  module: typeof SlicewireModule;
  global: boolean;
  imports: never[];
  providers: { provide: Token; useFactory: (...values: never[]) => unknown; inject: Token[] }[];
  exports: Token[];
}

/**
 * Runs a Slicewire app inside a Nest application. It is a global module.
 *
 * @example
 * @Module({ imports: [SlicewireModule.forRoot(App, { expose: ['main:operations.registerUser'], use: [ConfigService] })] })
 * class AppModule {}
 */
export class SlicewireModule {
  static forRoot(root: Class | DynamicModule, options: SlicewireModuleOptions = {}): NestModule {
    checkOptions('SlicewireModule.forRoot()', options, OPTIONS);
    const { expose = [], use = [], imports = [], ...appOptions } = options;
    const exposed = byNestToken(expose, use);
    return {
      module: SlicewireModule,
      global: true,
      imports: [...imports] as never[],
      providers: [
        {
          provide: SLICEWIRE_APP,
          useFactory: (...values) => checked(prepare(withValues(root, use, values), appOptions)),
          inject: [...use],
        },
        { provide: LIFECYCLE, useFactory: lifecycleOf, inject: [SLICEWIRE_APP] },
        ...[...exposed].map(([name, token]) => ({
          provide: name,
          useFactory: (app: App) => valueOf(app, token),
          inject: [SLICEWIRE_APP],
        })),
      ],
      exports: [SLICEWIRE_APP, ...exposed.keys()],
    };
  }
}

function byNestToken(expose: readonly Token[], use: readonly Token[]): Map<Token, Token> {
  const refuse = (message: string): never => {
    throw new SlicewireError('INVALID', `In SlicewireModule.forRoot, ${message}`);
  };
  if (![expose, use].every(Array.isArray)) refuse('expose and use are lists of tokens.');
  if ([...expose, ...use].includes(undefined!)) refuse('a token is undefined. Two files probably import each other.');
  const exposed = new Map<Token, Token>();
  for (const token of expose) {
    const name = typeof token === 'string' ? token.replace(/^[^:]+:/, '') : token;
    const shown = typeof name === 'function' ? name.name : String(name);
    if (exposed.has(name)) refuse(`two tokens would be exposed as ${shown}. Give one another key with useExisting.`);
    if (use.includes(name)) refuse(`${shown} is in both expose and use.`);
    exposed.set(name, token);
  }
  return exposed;
}

function withValues(root: Class | DynamicModule, tokens: readonly Token[], values: readonly unknown[]): DynamicModule {
  const given = typeof root === 'function' ? { module: root } : root;
  const entries = tokens.map((provide, index) => ({ provide, useValue: values[index] }));
  return { ...given, providers: [...(given.providers ?? []), ...entries] };
}

/** Nest never calls the hooks of an application that it has failed to create, so a failure here stops the app. */
async function orStop<T>(app: App, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    await app.stop().catch(() => {});
    throw error;
  }
}

function checked(app: App): Promise<App> {
  return orStop(app, () => app.check().then(() => app));
}

function valueOf(app: App, wanted: Token): Promise<unknown> {
  return orStop(app, async () => {
    const { slice, token } = app.locate(wanted);
    return withoutHooks(await slice.resolve(token));
  });
}

/** Nest starts global modules first, and runs this last hook after its server has closed. */
function lifecycleOf(app: App): object {
  return { onModuleInit: () => orStop(app, () => app.boot()), onApplicationShutdown: () => app.stop() };
}
