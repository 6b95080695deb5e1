import { dependenciesOf, type App, type Class, type Component, type Slice } from '../../index';
import { TYPESCRIPT, compilerOptionsOf } from '../project/compiler';
import type { Exports } from '../project/exported';
import { isInside, sourceFilesOf, type Project } from '../project/project';
import { readSource } from '../project/source-text';
import { SourceFile, type ClassSource } from './source-file';

/** A class that a slice constructs. */
export interface Registration extends Component {
  readonly slice: Slice;
}

/** Matches the classes that the app has loaded to their source. A file is parsed only when it is needed. */
export class Sources {
  readonly registrations: readonly Registration[];
  /** The classes that are registered, exported or injected, and their bases. */
  readonly classes: readonly Class[];
  /** Standard decorators give a class no record of its parameters' types. */
  readonly recordsTypes: boolean;
  readonly #exports: Exports;
  readonly #texts: ReadonlyMap<string, string>;
  readonly #parsed = new Map<string, SourceFile | undefined>();
  readonly #found = new Map<object, ClassSource | undefined>();

  constructor(app: App, project: Project, exports: Exports) {
    this.#exports = exports;
    this.recordsTypes = Boolean(compilerOptionsOf(project).options.experimentalDecorators);
    this.registrations = app.subtree().flatMap((slice) => slice.components(() => false).map((c) => ({ ...c, slice })));

    const own = exports.all().filter(({ entryPoint }) => !entryPoint);
    const known = [...this.registrations.map(({ Class }) => Class), ...own.map(({ value }) => value).filter(isClass)];
    const injected = known.flatMap((Class) => dependenciesOf(Class).map(({ token }) => token)).filter(isClass);
    const all = [...known, ...injected].flatMap(lineageOf);
    this.classes = [...new Map(all.map((Class) => [Class.prototype, Class])).values()];

    // A build may be older than the sources, and comparing the two would give false reports.
    const isFromSources = !own.some(({ file }) => isInside(project.dist, file));
    const paths = isFromSources ? [...sourceFilesOf(project), ...own.map(({ file }) => file)] : [];
    const typescript = [...new Set(paths)].filter((path) => TYPESCRIPT.test(path));
    this.#texts = new Map(typescript.map((path) => [path, readSource(path)]));
  }

  /** The files that mention a word. */
  filesWith(word: string): SourceFile[] {
    return [...this.#texts].flatMap(([path, text]) => (text.includes(word) && this.#parse(path)) || []);
  }

  classesNamed(name: string): ClassSource[] {
    return this.filesWith(name).flatMap(({ classes }) => classes.filter((each) => each.name === name));
  }

  /** The source of a class. Undefined if the class comes from a package, or cannot be matched with certainty. */
  of(Class: Class): ClassSource | undefined {
    if (!this.#found.has(Class.prototype)) this.#found.set(Class.prototype, this.#find(Class));
    return this.#found.get(Class.prototype);
  }

  /** The loaded class for this source, if it can be identified. */
  classOf(source: ClassSource): Class | undefined {
    const mayBe = (Class: Class): boolean =>
      source.name === undefined ? this.#exports.of(Class)?.file === source.file.path : Class.name === source.name;
    return this.classes.find((Class) => mayBe(Class) && this.of(Class) === source);
  }

  #find(Class: Class): ClassSource | undefined {
    const exported = this.#exports.of(Class);
    const namesakes = this.classes.filter(({ name }) => name === Class.name);
    const unexported = namesakes.filter((each) => !this.#exports.of(each));
    // A decorator may return a subclass of the same name, and the arguments that it passes to `super` are unknown.
    if (unexported.some((each) => Class.prototype instanceof each)) return undefined;
    if (exported) {
      const classes = this.#parse(exported.file)?.classes ?? [];
      const named = classes.filter(({ name }) => name === Class.name);
      const isAnonymous = named.length === 0 && exported.name === 'default';
      return only(isAnonymous ? classes.filter(({ name }) => name === undefined) : named);
    }
    if (unexported.length > 1 || !Class.name) return undefined;
    const taken = namesakes.flatMap((each) => this.#exports.of(each)?.file ?? []);
    return only(this.classesNamed(Class.name).filter(({ file }) => !taken.includes(file.path)));
  }

  #parse(path: string): SourceFile | undefined {
    const text = this.#texts.get(path);
    if (text === undefined || this.#parsed.has(path)) return this.#parsed.get(path);
    try {
      this.#parsed.set(path, new SourceFile(path, text));
    } catch {
      // If the app loads this file, the wiring check says why it does not compile.
      this.#parsed.set(path, undefined);
    }
    return this.#parsed.get(path);
  }
}

/** A class and its bases, the class itself first. */
export function lineageOf(Class: Class): Class[] {
  const lineage: Class[] = [];
  for (let level = Class.prototype; level && Object.getPrototypeOf(level); level = Object.getPrototypeOf(level)) {
    if (Object.hasOwn(level, 'constructor') && isClass(level.constructor)) lineage.push(level.constructor);
  }
  return lineage;
}

function isClass(value: unknown): value is Class {
  return typeof value === 'function' && Object(value.prototype) === value.prototype;
}

function only<T>(list: readonly T[]): T | undefined {
  return list.length === 1 ? list[0] : undefined;
}
