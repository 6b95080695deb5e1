import type { App, BindingDescription, Class, GraphDescription, Slice } from '../../index';
import type { Exported, Exports } from '../project/exported';
import type { Project } from '../project/project';
import { readSource } from '../project/source-text';
import { importPath } from './import-path';

export const UNKNOWN = 'unknown';

/** The types of the library's own keys that have no class as an alias. */
const LIBRARY_KEY_TYPES: readonly (readonly [key: RegExp, type: string])[] = [
  [/^logger$/, "import('slicewire/standard').Logger"],
  [/^actions\.health\.(live|ready)$/, 'object'],
  [/^db\.dataSource$/, "import('typeorm').DataSource"],
  [/^db\.transaction$/, "import('slicewire/db').Transaction"],
  [/^db\.gateways\./, "import('slicewire/db').Gateway"],
];

/** Works out the type of a binding, as TypeScript, from the loaded classes and the files that export them. */
export class TypeNames {
  readonly #slices: ReadonlyMap<string, Slice>;
  readonly #classes = new Map<Slice, Map<string, Class>>();

  constructor(
    app: App,
    private readonly graph: GraphDescription,
    private readonly exports: Exports,
    private readonly project: Project,
    /** The entity behind the key of a relation. */
    private readonly entityOf: (key: string, slice: Slice) => unknown,
  ) {
    this.#slices = new Map(app.subtree().map((slice) => [slice.name, slice]));
  }

  of(binding: BindingDescription, depth = 0): string {
    const { id, key, source } = binding;
    const slice = this.#slices.get(this.graph.slices[binding.slice]!.name)!;
    if (source === 'class' || source === 'provider') return this.#instanceOf(this.#classOf(binding, slice)) ?? UNKNOWN;
    if (source === 'value' && key !== null) return this.#ofValue(slice.get(key)) ?? ofTheLibrary(key) ?? UNKNOWN;
    const target = this.graph.bindings[this.graph.edges.find(({ from }) => from === id)?.to ?? -1];
    // Aliases may form a loop, which `check` reports.
    if (source === 'alias') return target && depth < 20 ? this.of(target, depth + 1) : UNKNOWN;
    if (key === null) return this.#ofToken(binding.token, slice) ?? UNKNOWN;
    return (
      this.#ofAlias(id, slice) ??
      (source === 'output' ? this.#ofOutput(binding, target, slice) : this.#ofRelation(key, slice)) ??
      ofTheLibrary(key) ??
      UNKNOWN
    );
  }

  #classOf({ key, class: name }: BindingDescription, slice: Slice): Class | undefined {
    if (!this.#classes.has(slice))
      this.#classes.set(
        slice,
        new Map(slice.components().map(({ key = null, Class }) => [`${key} ${Class.name}`, Class])),
      );
    return this.#classes.get(slice)!.get(`${key} ${name}`);
  }

  #instanceOf(Class: unknown): string | undefined {
    const found = this.exports.of(Class);
    if (!found) return undefined;
    const specifier = found.entryPoint ?? importPath(this.project.keysFile, found.file, this.project);
    const name = `import(${quoted(specifier)}).${found.name}`;
    return found.entryPoint || isPlainClass(found) ? name : `InstanceType<typeof ${name}>`;
  }

  #ofValue(value: unknown): string | undefined {
    if (['string', 'number', 'boolean', 'bigint'].includes(typeof value)) return typeof value;
    return this.#instanceOf(Object(value).constructor);
  }

  #ofToken(name: string, slice: Slice): string | undefined {
    return this.#instanceOf(this.exports.named(name).find(({ value }) => slice.has(value as Class))?.value);
  }

  /** Takes a key's type from a class that is its alias, as in `{ provide: Routes, useExisting: 'routes' }`. */
  #ofAlias(id: number, slice: Slice): string | undefined {
    const { edges, bindings } = this.graph;
    const aliases = edges.filter(({ to }) => to === id).map(({ from }) => bindings[from]!);
    return aliases.flatMap(
      ({ source, key, token }) => (source === 'alias' && key === null && this.#ofToken(token, slice)) || [],
    )[0];
  }

  #ofOutput({ field }: BindingDescription, provider: BindingDescription | undefined, slice: Slice): string | undefined {
    const instance = provider && this.#instanceOf(this.#classOf(provider, slice));
    return instance && field !== null ? `${instance}[${quoted(field)}]` : undefined;
  }

  #ofRelation(key: string, slice: Slice): string | undefined {
    const entity = key.startsWith('relations.') ? this.#instanceOf(this.entityOf(key, slice)) : undefined;
    return entity && `import('typeorm').Repository<${entity}>`;
  }
}

function ofTheLibrary(key: string): string | undefined {
  return LIBRARY_KEY_TYPES.find(([pattern]) => pattern.test(key))?.[1];
}

/** Whether a class's name can be used as a type. A generic class needs arguments, and a constant declares no type. */
function isPlainClass({ file, value }: Exported): boolean {
  const declarations = readSource(file).matchAll(/(=\s*)?\bclass\s+([\p{ID_Continue}$]+)\s*(<)?/gu);
  const own = [...declarations].filter(([, , name]) => name === (value as Class).name);
  return own.length > 0 && own.every(([, assignment, , parameters]) => !assignment && !parameters);
}

export function quoted(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'")}'`;
}
