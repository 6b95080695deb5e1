import { Global, Injectable, Module, Provider, Provides, Slice, all, forwardRef, lazy } from 'slicewire';
import {
  type Ask,
  type Binding,
  type Dependency,
  type Graph,
  type Import,
  type Override,
  type Token,
  isKey,
  sliceName,
} from './graph';
import { type Made, Recorder } from './recorder';
import { STYLES } from './styles';

const named = (name: string, target: any) => Object.defineProperty(target, 'name', { value: name });

/** A graph as real decorated classes. */
export class RealModules {
  readonly root: any;
  private modules: any[];
  private tokens = new Map<Token, any>([['@s', Symbol('s')]]);

  constructor(
    private graph: Graph,
    readonly recorder = new Recorder(),
  ) {
    this.modules = graph.modules.map((_, slice) => named(`M${slice}Slice`, class {}));
    this.root = this.modules[0];
    const classes = graph.bindings.filter(({ kind }) => ['bare', 'useClass', 'provider'].includes(kind));
    for (const binding of classes) if (!this.tokens.has(binding.id)) this.declareClass(binding);
    graph.modules.forEach((_, slice) => this.declareModule(slice));
  }

  token(token: Token): any {
    return isKey(token) ? token : this.tokens.get(token);
  }

  overrides(overrides: Override[]): any {
    return overrides.map(({ token, slice, fake }) => [
      slice === undefined ? this.token(token) : `${sliceName(slice)}:${token}`,
      fake,
    ]);
  }

  slice(app: any, slice: number): any {
    return app.slice(this.modules[slice]);
  }

  get(app: any, { slice, token }: Ask): unknown {
    return this.slice(app, slice).get(this.token(token));
  }

  resolve(app: any, { slice, token }: Ask): Promise<unknown> {
    return this.slice(app, slice).resolve(this.token(token));
  }

  private declareModule(slice: number): void {
    const { modules, bindings } = this.graph;
    const { imports, exports, shared, global } = modules[slice];
    const reachedByImport = (child: number) =>
      slice === 0 &&
      modules[child].unlisted &&
      imports.some(({ from, spelling }) => from === child && spelling !== 'name');
    Module({
      providers: bindings.filter((each) => each.slice === slice && !each.provider).map((each) => this.entry(each)),
      imports: imports.map((entry) => this.importEntry(entry)),
      exports: exports.map((entry) => (typeof entry === 'number' ? this.modules[entry] : this.token(entry))),
      shared: shared.map((token) => this.token(token)),
      slices: this.modules.filter((_, child) => modules[child].parent === slice && !reachedByImport(child)),
    })(this.modules[slice]);
    if (global) Global()(this.modules[slice]);
  }

  private importEntry({ from, keys, as, spelling }: Import): any {
    const selection = { ...(keys && { keys: keys.map((token) => this.token(token)) }), ...(as && { as }) };
    if (from === 'parent') return { from, ...selection };
    if (spelling === 'name') return { from: sliceName(from), ...selection };
    if (keys || as) return { from: this.modules[from], ...selection };
    return spelling === 'forwardRef' ? forwardRef(() => this.modules[from]) : this.modules[from];
  }

  private entry(binding: Binding): any {
    const { id, kind, scope, dependencies, falsy, start } = binding;
    if (kind === 'bare' || kind === 'provider') return this.tokens.get(id);
    const provide = this.token(binding.tokens[0]);
    if (kind === 'useClass') return { provide, scope, useClass: this.tokens.get(id) };
    if (kind === 'value') return { provide, useValue: falsy ? falsy.value : { id } };
    if (kind === 'alias') return { provide, useExisting: this.token(dependencies[0].token) };

    const inject = dependencies.map((each) =>
      each.mode === 'optional' ? { token: this.request(each), optional: true } : this.request(each),
    );
    const make = (...received: unknown[]) => {
      const made = { id, received };
      this.recorder.construct(binding, made, received);
      return made;
    };
    if (!start) return { provide, scope, inject, useFactory: make };
    const useFactory = async (...received: unknown[]) => {
      const made = make(...received);
      await this.recorder.start(binding, made);
      return made;
    };
    return { provide, inject, useFactory, dispose: (made: Made) => this.recorder.stop(made) };
  }

  private request({ token, mode }: Dependency): any {
    if (mode === 'slice') return Slice;
    if (mode === 'all') return all(token);
    const target =
      token[0] === '#' && !this.tokens.has(token) ? forwardRef(() => this.token(token)) : this.token(token);
    return mode === 'lazy' ? lazy(target) : target;
  }

  private declareClass(binding: Binding): void {
    const { recorder } = this;
    const { id, kind, scope, tokens, dependencies } = binding;
    const parameters = dependencies.filter(({ field }) => !field);
    const outputs = this.graph.bindings.filter(({ provider }) => provider === id);

    class Component {
      [field: string]: any;
      constructor(...args: unknown[]) {
        Object.assign(this, { id, args });
        recorder.construct(binding, this, args);
      }
      declare id: string;
      get received() {
        return dependencies.map((each, index) =>
          each.field ? this[`field${index}`] : this.args[parameters.indexOf(each)],
        );
      }
    }
    named(`Component${id.slice(1)}`, Component);

    if (binding.start) {
      const [start, stop] = kind === 'provider' ? ['start', 'stop'] : ['onModuleInit', 'onModuleDestroy'];
      Component.prototype[start] = async function () {
        await recorder.start(binding, this);
        outputs.forEach((output, index) => (this[`output${index}`] = { id: output.id, received: [this] }));
      };
      Component.prototype[stop] = function () {
        return recorder.stop(this);
      };
    }

    // No style changes what a class gets, so the model knows nothing of them.
    const style = STYLES[(parseInt(id.slice(1)) + this.graph.bindings.length) % STYLES.length];
    const requests = dependencies.map((dependency, index) => ({
      at: dependency.field ? `field${index}` : parameters.indexOf(dependency),
      token: this.request(dependency),
      optional: dependency.mode === 'optional',
    }));
    outputs.forEach((output, index) => {
      (Provides(this.request({ token: output.tokens[0], mode: 'plain' })) as any)(
        Component.prototype,
        `output${index}`,
      );
    });
    const decorate: any =
      kind === 'provider'
        ? Provider({ name: `provider${id.slice(1)}` })
        : Injectable(kind === 'bare' ? { key: tokens[1], scope } : {});
    this.tokens.set(id, style.declare(Component, requests, decorate));
  }
}
