import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import type { App, Slice } from '../../index';
import { usageError } from '../output/failure';
import type { GlobalOptions, Project } from '../project/project';
import { fill, readTemplate } from '../output/templating';
import { shortPath } from '../output/terminal';
import { importPath } from '../typed-keys/import-path';
import type { Files } from '../wiring/files';
import { Changes } from './changes';
import type { Edit } from './edits';
import { BUILT_INS, inflector, keyOfPath } from './name';
import { SourceEditor } from './source-editor';

export interface GenerateOptions extends GlobalOptions {
  readonly slice?: string;
  readonly url?: string;
  readonly method?: string;
  readonly skipView?: boolean;
  readonly force?: boolean;
}

/** A class, and the file that exports it. */
export interface ExportedClass {
  readonly name: string;
  readonly file: string;
}

/** Paths that scanning skips, so that a component there would have no key. */
const UNSCANNED = /^(assets|config|db|entities|lib|slices|structs|templates)\/|(^|\/)(test|spec|e2e-spec)\.ts$/;

/** What a generator works with: the app as it is, and the changes to make. */
export class GeneratorContext {
  readonly changes: Changes;

  constructor(
    readonly app: App,
    readonly project: Project,
    readonly files: Files,
    readonly options: GenerateOptions,
  ) {
    this.changes = new Changes(project.root, options.force);
  }

  /** The slice to add to. It scans a folder. */
  get slice(): Slice & { readonly dir: string } {
    const slices = this.app.subtree();
    const scanning = slices.filter(({ dir }) => dir !== undefined);
    const { slice: wanted } = this.options;
    const named = slices.find(({ name }) => inflector.kebabCase(name) === inflector.kebabCase(wanted ?? 'main'));
    const only = scanning.length === 1 ? scanning[0] : undefined;
    // For an unknown name, `app.slice` throws with a suggestion.
    const slice = named ?? (wanted === undefined ? only : this.app.slice(wanted));
    if (slice?.dir !== undefined) return slice as Slice & { dir: string };
    if (slice) throw usageError(`Slice '${slice.name}' scans no folder. Add scan: __dirname to its module.`);
    if (scanning.length === 0) throw usageError('No slice scans a folder. Add one: slicewire generate slice main');
    throw usageError(`Say which slice, with --slice ${scanning.map(({ name }) => name).join(' or ')}.`);
  }

  moduleOf(slice: Slice): string {
    return this.app.graph().slices.find(({ name }) => name === slice.name)!.module;
  }

  /** Creates a file from `templates/generate/`. The template may call `from(file)` for another file's import path. */
  create(file: string, template: string, values: object): void {
    this.changes.create(file, this.#fill(file, template, values));
  }

  /** Creates a component's file in the slice, and its test if `test` names a template. */
  createComponent(path: string, template: string, values: { readonly name: string }, test?: string): void {
    if (UNSCANNED.test(path))
      throw usageError(`Scanning passes over ${path}, so it would have no key. Choose another name.`);
    const file = join(this.slice.dir, path);
    const key = keyOfPath(path);
    if (!existsSync(file) && this.slice.has(key) && !this.options.force)
      throw usageError(`Slice '${this.slice.name}' has the key '${key}' already. Choose another name, or add --force.`);
    if (file === this.files.ofSlice(this.slice.name) || file === this.project.keysFile)
      throw usageError(`${shortPath(file)} is not for a component. Choose another name.`);
    const all = { ...values, name: this.#freeName(values.name, template, test) };
    this.create(file, template, all);
    if (test) this.#createTest(file, test, all);
  }

  /** `byHand` says what to do where the file cannot be edited safely. */
  edit(file: string | undefined, edit: Edit, byHand: string): void {
    const refuse = (): never => {
      const reason = file
        ? `${shortPath(file)} is not in a form that can be edited safely`
        : 'the file to edit was not found';
      throw usageError(`Nothing was changed, because ${reason}. It needs ${byHand}.`);
    };
    this.changes.edit(file ?? refuse(), (text) => edit(new SourceEditor(text)) ?? refuse());
  }

  /** Imports a class, under another name if its own is taken, and makes the edit that uses it. */
  editWith(file: string | undefined, added: ExportedClass, edit: (name: string) => Edit, byHand: string): void {
    const both: Edit = (source) => {
      const from = importPath(file!, added.file, this.project);
      const imported = source.importedAs(added.name, from);
      if (imported) return edit(imported)(source);
      let name = added.name;
      for (let count = 2; source.countOf(name) > 0; count++) name = `${added.name}${count}`;
      const specifier = name === added.name ? name : `${added.name} as ${name}`;
      return edit(name)(new SourceEditor(source.addImport(specifier, from)));
    };
    this.edit(file, both, byHand);
  }

  #fill(file: string, template: string, values: object): string {
    const from = (other: string): string => importPath(file, other, this.project);
    return fill(`generate/${template}`, { isModule: this.project.isModule, from, ...values });
  }

  #createTest(file: string, template: string, values: object): void {
    const { root, sources, appFile } = this.project;
    const testFile = join(root, 'test', relative(sources, file).replace(/ts$/, 'test.ts'));
    const name = this.moduleOf(this.app);
    const { name: exported = name } = this.files.exports.named(name).find((each) => each.file === appFile) ?? {};
    const specifier = exported === name ? name : `${exported} as ${name}`;
    const app = { file: appFile, name, specifier, hasDatabase: this.app.has('db.dataSource') };
    const [imports, setUp] = this.#fill(testFile, 'set-up.ts', { app }).trimEnd().split('\n\n');
    this.create(testFile, template, { ...values, file, imports, setUp, slice: this.slice.name });
  }

  /** A class named `Request` or `Promise` would clash with what its own file, or its test, uses. */
  #freeName(name: string, template: string, test?: string): string {
    const code = [template, test ?? template].map((each) => readTemplate(`generate/${each}.eta`)).join('');
    const used = code.replace(/\/\/.*/g, '').match(/\b[A-Z]\w*/g) ?? [];
    const isTaken = [...used, ...BUILT_INS, this.moduleOf(this.app)].includes(name);
    return isTaken ? name + inflector.pascalCase(template.replace(/\.ts$/, '')) : name;
  }
}
