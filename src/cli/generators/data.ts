import { dirname, join } from 'node:path';
import { relationToken } from '../../db/index';
import type { Slice } from '../../index';
import { usageError } from '../output/failure';
import type { Column } from './columns';
import {
  chosenDatabase,
  databaseFor,
  exportedEntity,
  hasMigration,
  relationFileOf,
  migrationsFolder,
  migrationsIn,
  register,
} from './databases';
import { importFromParent } from './edits';
import { BUILT_INS, Name, inflector } from './name';
import type { GeneratorContext } from './generator-context';

export function migration(name: Name, context: GeneratorContext, columns: readonly Column[]): void {
  const { last } = name.assertSingle('migration');
  const table = /^create-(?!(?:index|trigger|view)-)(.+?)(-table)?$/.exec(last)?.[1]?.replaceAll('-', '_');
  if (!table && columns.length > 0)
    throw usageError('Only a migration that creates a table, such as create_books, takes columns. Leave them out.');
  addMigration(name, context, { table, columns });
}

function addMigration(
  { last, className }: Name,
  context: GeneratorContext,
  creates: { readonly table?: string; readonly columns: readonly Column[] },
): void {
  const folder = migrationsFolder(chosenDatabase(context));
  const earlier = migrationsIn(folder);
  const twin = earlier.find((file) => file.replace(/^\d+-/, '') === `${last}.ts`);
  // The new migration must sort last, even if another was made on a machine whose clock is ahead.
  const stamp = twin ? parseInt(twin) : Math.max(Date.now(), ...earlier.map((file) => parseInt(file) + 1 || 0));
  context.create(join(folder, `${stamp}-${last}.ts`), 'migration.ts', { name: `${className}${stamp}`, ...creates });
}

/** Names that the generated entity, relation and repo files already use. */
const NOT_AN_ENTITY = [...BUILT_INS, 'Column', 'Entity', 'Injectable', 'Relation', 'Repo'];

export function relation(name: Name, context: GeneratorContext, columns: readonly Column[]): void {
  const config = chosenDatabase(context);
  const one = name
    .assertSingle('relation')
    .without('relation')
    .withLast((last) => inflector.singularize(last));
  const many = one.withLast((last) => inflector.pluralize(last));
  const table = many.last.replaceAll('-', '_');
  const folder = migrationsFolder(config);

  const existing = config.entities.find((each) => relationToken(each) === `relations.${many.key}`);
  const entity = existing
    ? exportedEntity(context, existing, table)
    : {
        name: NOT_AN_ENTITY.includes(one.className) ? `${one.className}Row` : one.className,
        file: join(dirname(folder), 'entities', `${one.last}.ts`),
      };
  const isMigrated = hasMigration(folder, table);
  if (columns.length > 0 && (existing || isMigrated)) {
    const fix = `Leave them out. To add a column, edit the entity and run: slicewire generate migration add_to_${table}`;
    throw usageError(
      `Columns are for a new table, and ${table} has ${existing ? 'an entity' : 'a migration'} already. ${fix}`,
    );
  }
  if (!existing) {
    context.create(entity.file, 'entity.ts', { name: entity.name, table, columns });
    register(context, config, 'entities', entity);
    if (!isMigrated) addMigration(Name.parse(`create-${many.last}`), context, { table, columns });
  }

  const own = { name: `${many.className}Relation`, file: join(dirname(folder), 'relations', `${many.last}.ts`) };
  const rivalFile = relationFileOf(context, config, `relations.${many.key}`);
  if (rivalFile !== undefined && rivalFile !== own.file)
    throw usageError(`The database has a relation class for ${table} already.`);
  context.create(own.file, 'relation.ts', { name: own.name, key: many.key, entity });
  register(context, config, 'relations', own);
}

export function repo(name: Name, context: GeneratorContext): void {
  const { slice, files } = context;
  const config = databaseFor(context, slice);
  const one = name.without('repo').withLast((last) => inflector.singularize(last));
  const table = inflector.pluralize(one.last);
  const key = `relations.${inflector.camelCase(table)}`;
  const found = config.entities.find((each) => relationToken(each) === key || Object(each).name === one.className);
  if (!found)
    throw usageError(`The database has no entity for ${table}. First run: slicewire generate relation ${table}`);
  const entity = exportedEntity(context, found, table);

  const token = relationToken(found);
  for (let each: Slice = slice; !each.has(token); each = each.parent!) {
    const module = context.moduleOf(each);
    context.edit(
      files.ofSlice(each.name),
      importFromParent(module, token),
      `{ from: 'parent', keys: ['${token}'] } in the imports of ${module}`,
    );
  }
  const full = one.endingIn('repo');
  const values = { name: full.className, entity };
  context.createComponent(`repos/${full.path}.ts`, 'repo.ts', values, 'repo.test.ts');
}
