import { resolve } from 'node:path';
import type { App, BindingDescription, Problem, Slice } from '../../index';
import { Exports } from '../project/exported';
import { isInside, type Project } from '../project/project';

const OF_ROUTES = ['MISSING_ACTION', 'DUPLICATE_ROUTE', 'UNKNOWN_SLICE'];

/** Finds the file in which a part of the app is written. Create it after the app's files have been loaded. */
export class Files {
  private constructor(
    private readonly app: App,
    private readonly project: Project,
    private readonly modules: ReadonlyMap<string, string>,
    readonly exports: Exports,
  ) {}

  static async of(app: App, project: Project, graph = app.graph()): Promise<Files> {
    const modules = new Map(graph.slices.map(({ name, module }) => [name, module]));
    return new Files(app, project, modules, await Exports.ofLoadedFiles());
  }

  /** A module that is not exported is most likely beside the root module. */
  ofSlice(name: string): string {
    const dir = this.#slice(name)?.dir;
    const found = this.exports.named(this.modules.get(name) ?? null);
    return (found.find(({ file }) => dir && isInside(dir, file)) ?? found[0])?.file ?? this.project.appFile;
  }

  /** The file of the binding's class, or else that of its module. */
  ofBinding({ key, class: name }: BindingDescription, slice: string): string {
    const components = this.#slice(slice)?.components(() => false) ?? [];
    const own = components.find((each) => each.Class.name === name && (each.key ?? null) === key);
    return this.exports.of(own?.Class)?.file ?? this.ofSlice(slice);
  }

  ofProblem({ code, slice, source, file }: Problem): string {
    if (file !== undefined) return resolve(this.#slice(slice)?.dir ?? this.project.sources, file);
    // An unknown slice in a module's imports comes with that module as its source.
    if (!source && OF_ROUTES.includes(code)) return this.exports.routesFile ?? this.project.appFile;
    return this.exports.of(source)?.file ?? this.ofSlice(slice);
  }

  #slice(name: string): Slice | undefined {
    return this.app.subtree().find((slice) => slice.name === name);
  }
}
