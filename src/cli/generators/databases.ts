import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { databasesOf, type DatabaseConfig } from '../../db/index';
import type { Slice } from '../../index';
import { usageError } from '../output/failure';
import { TYPESCRIPT } from '../project/compiler';
import { isInside, sourceFilesOf } from '../project/project';
import { readSource } from '../project/source-text';
import { addToDatabase, databaseOptions } from './edits';
import { inflector } from './name';
import { SourceEditor } from './source-editor';
import type { ExportedClass, GeneratorContext } from './generator-context';

/** The slice's own database, else its nearest ancestor's. */
export function databaseFor(context: GeneratorContext, start: Slice): DatabaseConfig {
  const all = databasesOf(context.app);
  for (let slice: Slice | undefined = start; slice; slice = slice.parent) {
    const found = all.find((config) => config.slice.name === slice.name);
    if (found) return found;
  }
  if (all.length > 0) throw usageError(`Slice '${start.name}' has no database. Use --slice ${all[0]!.slice.name}.`);
  throw usageError("This app has no database. Add database() to the root module's providers.");
}

export function chosenDatabase(context: GeneratorContext): DatabaseConfig {
  return databaseFor(context, context.options.slice === undefined ? context.app : context.slice);
}

export function migrationsFolder({ migrations }: DatabaseConfig): string {
  if (Array.isArray(migrations))
    throw usageError(
      "database() has no folder of migrations. Give it one: migrations: join(__dirname, 'db/migrations')",
    );
  const folder = String(migrations);
  return folder.startsWith('file:') ? fileURLToPath(folder) : resolve(folder);
}

export function migrationsIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).filter((name) => TYPESCRIPT.test(name)) : [];
}

/** The file of the class that a relation has, if it has one. */
export function relationFileOf(
  { app, files }: GeneratorContext,
  { slice }: DatabaseConfig,
  key: string,
): string | undefined {
  const { slices, bindings, edges } = app.graph();
  const id = slices.find(({ name }) => name === slice.name)!.keys[key];
  const dependants = edges.filter(({ to }) => to === id).map(({ from }) => bindings[from]!);
  // The relation's class is registered as an alias of its key.
  const alias = dependants.find((each) => each.source === 'alias' && each.key === null);
  return alias && (files.exports.named(alias.token)[0]?.file ?? files.ofSlice(slice.name));
}

/** An entity, and what to import it by. */
export function exportedEntity(
  context: GeneratorContext,
  definition: unknown,
  table: string,
): ExportedClass & { readonly specifier: string } {
  const found = context.files.exports.of(definition);
  if (!found) throw usageError(`The entity for ${table} is not exported. Export it from its file.`);
  const name = found.name === 'default' ? inflector.pascalCase(inflector.singularize(table)) : found.name;
  return { name, file: found.file, specifier: name === found.name ? name : `default as ${name}` };
}

export function hasMigration(folder: string, table: string): boolean {
  const start = String.raw`(Table\(\{\s*name:|create\s+table(\s+if\s+not\s+exists)?)`;
  const creates = new RegExp(String.raw`${start}[\s'"\x60\\]*${table}(?![\p{L}\p{N}_])`, 'iu');
  const ending = `-create-${table.replaceAll('_', '-')}.ts`;
  return migrationsIn(folder).some((file) => file.endsWith(ending) || creates.test(readSource(join(folder, file))));
}

export function register(
  context: GeneratorContext,
  config: DatabaseConfig,
  option: string,
  added: ExportedClass,
): void {
  const module = context.moduleOf(config.slice);
  const byHand = `${added.name} in the ${option} of database()`;
  context.editWith(optionsFileOf(context, config), added, (name) => addToDatabase(module, option, name), byHand);
}

/** The module's own file, else the one file near it that has the options. */
function optionsFileOf(context: GeneratorContext, { slice }: DatabaseConfig): string | undefined {
  const module = context.moduleOf(slice);
  const hasOptions = (file: string): boolean => {
    const text = readSource(file);
    return (
      /\b(entities|migrations)\s*[:,}]/.test(text) && databaseOptions(new SourceEditor(text), module) !== undefined
    );
  };
  const moduleFile = context.files.ofSlice(slice.name);
  if (hasOptions(moduleFile)) return moduleFile;
  const home = dirname(moduleFile);
  const isNear = (file: string): boolean => TYPESCRIPT.test(file) && !isInside(join(home, 'slices'), file);
  const found = sourceFilesOf(context.project, home).filter(isNear).filter(hasOptions);
  return found.length === 1 ? found[0] : undefined;
}
