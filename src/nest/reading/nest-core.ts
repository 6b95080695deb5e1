import { SlicewireError, type Class, type Constructor } from '../../index';

/** As much of `@nestjs/core`'s public exports as is used, so that this entry point needs none of Nest's types. */
export interface NestCore {
  readonly ApplicationConfig: Constructor;
  readonly ContextIdFactory: { create(): object; getByRequest(request: object): object };
  readonly DiscoveryService: new (modules: unknown) => {
    getProviders(options?: object, modules?: unknown): object[];
    getControllers(options?: object, modules?: unknown): object[];
  };
  readonly ExternalContextCreator: Class;
  readonly HttpAdapterHost: new () => { httpAdapter: unknown };
  readonly LazyModuleLoader: Class;
  readonly ModuleRef: Class;
  readonly ModulesContainer: new () => Map<string, unknown>;
  readonly Reflector: Constructor;
  readonly SerializedGraph: Class;
}

/** Nest 12 is an ES module, which Jest's `require` cannot load. */
export async function loadNestCore(): Promise<NestCore> {
  try {
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- inside Jest, this gives the tests' own copy
    return require('@nestjs/core');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code?.startsWith('ERR_REQUIRE_')) return (await import('@nestjs/core')) as unknown as NestCore;
    if (code !== 'MODULE_NOT_FOUND' || !message.includes("'@nestjs/core'")) throw cause;
    throw new SlicewireError('MISSING_PEER', 'fromNest needs the package @nestjs/core. Run: npm install @nestjs/core', {
      cause,
    });
  }
}
