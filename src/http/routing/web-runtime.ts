import { AsyncLocalStorage } from 'node:async_hooks';
import type { App, Class, Problem, Slice } from '../../index';
import { handlersOf, type Handler } from '../controllers/declarations';
import type { ControllerPaths } from '../options/controller-paths';
import { secureHeaders, withOrigins, type SecureHeaders } from '../options/secure-headers';
import { additionsOf, webOptionsFromRoot } from '../options/slice-options';
import { resolveOptions, type SliceOptions, type WebOptions } from '../options/web-options';
import type { RouteDefinitions } from '../route-definitions/definitions';
import { RouteTable } from './table';

/** The token of an app's `WebRuntime`. */
export const WEB_RUNTIME = Symbol('web.site');

export interface SliceConfiguration extends SecureHeaders {
  readonly options: SliceOptions;
}

/** A tree with one node for each `web()` on the way from the root to a slice. */
interface ConfigurationCache {
  configuration?: SliceConfiguration;
  readonly children: WeakMap<WebOptions, ConfigurationCache>;
}

export const DEFAULT_PORT = 2300;

/** The route table and the slices' options. An app and its forks share them, which makes a fork's handler cheap. */
export class WebRuntime {
  #app!: App;
  #listeningAt: string | undefined;
  readonly #tables = new WeakMap<RouteDefinitions, Map<string, RouteTable>>();
  readonly #handlers = new WeakMap<Class, readonly Handler[]>();
  readonly #findings = new Map<number, Problem[]>();
  readonly #cache: ConfigurationCache = { children: new WeakMap() };
  // Created only for a mounted app, since on Node 20 an AsyncLocalStorage slows every promise.
  #mount: AsyncLocalStorage<string> | undefined;

  /** The original app. If `Routes` injected `Slice` instead, forks could not share the components that use it. */
  get app(): App {
    return this.#app;
  }

  /** Where the app is on this machine: the address that it listens on, or else where it would. Never in production. */
  get localOrigin(): string | undefined {
    if (this.#app.env !== 'development' && this.#app.env !== 'test') return undefined;
    return this.#listeningAt ?? `http://localhost:${Number(process.env.PORT) || DEFAULT_PORT}`;
  }

  noteListening(url: string): void {
    this.#listeningAt = url;
  }

  attach(app: App): void {
    this.#app = app;
  }

  /** The path at which another Express app handed over the running request, or `''`. */
  get mountPath(): string {
    return this.#mount?.getStore() ?? '';
  }

  runWithMountPath(mountPath: string, work: () => void): void {
    if (mountPath === this.mountPath) work();
    else (this.#mount ??= new AsyncLocalStorage()).run(mountPath, work);
  }

  /** A fork with other settings may have other `paths`, and then it gets a table of its own. */
  tableOf(definitions: RouteDefinitions, paths: ControllerPaths = webOptionsFromRoot(this.app)[0]!): RouteTable {
    const tables = this.#tables.get(definitions) ?? new Map<string, RouteTable>();
    const key = JSON.stringify([paths.prefix, paths.versioning]);
    if (!tables.has(key)) this.#tables.set(definitions, tables.set(key, new RouteTable(this.app, definitions, paths)));
    return tables.get(key)!;
  }

  /** Each fork's boot checks every class again, and reading their metadata would be most of that work. */
  handlersOf(Class: Class): readonly Handler[] {
    if (!this.#handlers.has(Class)) this.#handlers.set(Class, handlersOf(Class));
    return this.#handlers.get(Class)!;
  }

  /**
   * Runs a slice's check once for the app and its forks, so no override may affect it. Names can repeat, so the slice
   * is given by its position in the app's subtree.
   */
  checkOnce(position: number, check: () => Problem[]): Problem[] {
    if (!this.#findings.has(position)) this.#findings.set(position, check());
    return this.#findings.get(position)!;
  }

  configurationOf(slice: Slice): SliceConfiguration {
    const layers = webOptionsFromRoot(slice);
    let cache = this.#cache;
    for (const layer of layers) {
      if (!cache.children.has(layer)) cache.children.set(layer, { children: new WeakMap() });
      cache = cache.children.get(layer)!;
    }
    if (cache.configuration) return cache.configuration;
    const options = resolveOptions(layers);
    const headers = secureHeaders(
      withOrigins(options.headers, additionsOf(slice).origins),
      this.app.env === 'development',
    );
    return (cache.configuration = { options, ...headers });
  }
}
