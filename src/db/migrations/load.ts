import { basename, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { MigrationInterface } from 'typeorm';
import { SlicewireError } from '../../index';
import type { DatabaseConfig } from '../config/config';
import { exportsOf, fileExporting, filesIn } from './folder';

type MigrationClass = new () => MigrationInterface;

/** Classes, each with its file if it came from a folder. */
type Found = Map<unknown, string | undefined>;

export interface Migration {
  readonly name: string;
  readonly timestamp: number;
  readonly instance: MigrationInterface;
  readonly file?: string;
}

/** The migrations of all these lists and folders, oldest first. */
export async function loadMigrations(sources: readonly DatabaseConfig['migrations'][]): Promise<Migration[]> {
  const found: Found = new Map();
  for (const source of sources) {
    if (Array.isArray(source)) for (const Class of source) found.set(Class, found.get(Class));
    else await addFolder(found, source as string | URL);
  }
  const migrations = [...found].map(([Class, file]) => instantiate(Class, file));
  const names = new Map<string, Migration>();
  for (const migration of migrations) {
    const twin = names.get(migration.name);
    if (twin) throw invalid(`The migrations ${labelOf(twin)} and ${labelOf(migration)} have one name. Rename one.`);
    names.set(migration.name, migration);
  }
  return migrations.sort((a, b) => a.timestamp - b.timestamp);
}

/** The migration's name, and its file where that can be found. */
export function labelOf({ name, instance, file = fileExporting(instance.constructor) }: Migration): string {
  return file ? `${name} (${file})` : name;
}

async function addFolder(found: Found, folder: string | URL): Promise<void> {
  if (typeof (Object(folder).href ?? folder) !== 'string' || folder === '')
    throw invalid('The migrations of a database are an array of classes, or the path of their folder.');
  for (const file of filesIn(typeof folder === 'string' ? resolve(folder) : fileURLToPath(folder.href))) {
    const classes = (await exportsOf(file)).filter(isMigration);
    // Other code may live beside the migrations, but a dated file without one is a mistake that must not pass silently.
    if (classes.length === 0 && /^\d/.test(basename(file)))
      throw invalid(`The migration file ${file} exports no class with an up method.`);
    for (const Class of classes) found.set(Class, found.get(Class) ?? file);
  }
}

function isMigration(value: unknown): value is MigrationClass {
  if (typeof value !== 'function' || !value.prototype) return false;
  if (typeof value.prototype.up === 'function') return true;
  // An `up` that is an arrow function exists only on an instance. Construct only the classes that seem to assign one.
  return assignsUp(value) && typeof new (value as MigrationClass)().up === 'function';
}

/** Whether the source of a class or its parents has `up =`, or the `"up",` that a compiler may make of a field. */
function assignsUp(Class: unknown): boolean {
  if (typeof Class !== 'function') return false;
  return (
    /\bup\s*=|["']up["']\s*,/.test(Function.prototype.toString.call(Class)) || assignsUp(Object.getPrototypeOf(Class))
  );
}

function instantiate(Class: unknown, file?: string): Migration {
  if (!isMigration(Class)) {
    const given = typeof Class === 'function' ? Class.name : String(Class);
    throw invalid(`The list of migrations holds ${given}, which is no class with an up method.`);
  }
  const instance = new Class();
  const name = instance.name ?? Class.name;
  const migration = { name, timestamp: Number(/\d{13}$/.exec(name)?.[0]), instance, file };
  if (migration.timestamp > 0) return migration;
  throw invalid(
    `The name of the migration ${labelOf(migration)} must end in a 13-digit timestamp, such as Date.now().`,
  );
}

function invalid(message: string): SlicewireError {
  return new SlicewireError('INVALID_MIGRATION', message);
}
