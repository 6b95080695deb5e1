import type { EntityMetadata } from 'typeorm';
import { SlicewireError, checkOptions } from '../../index';

/** TypeORM's find options, except the condition and the range. `join` exists only in TypeORM 0.3. */
const LOAD_OPTIONS = `select relations order withDeleted lock cache comment transaction relationLoadStrategy
  loadRelationIds loadEagerRelations join`.split(/\s+/);
const QUERY_OPTIONS = ['where', 'skip', 'take', ...LOAD_OPTIONS];
const PAGE_OPTIONS = ['where', 'page', 'perPage', ...LOAD_OPTIONS];

/** For `find` and `get`. */
export function checkLoadOptions({ name }: EntityMetadata, options: object): void {
  // Throw instead of warning: such a condition usually restricts the record to its owner.
  if (Reflect.get(options, 'where') !== undefined) {
    const message = `Finding ${name} by id has no option 'where', so the condition would be ignored. Use one({ where }), with the id in it.`;
    throw new SlicewireError('INVALID', message);
  }
  checkOptions(`Finding ${name} by id`, options, LOAD_OPTIONS, { unrelated: 'warn' });
}

/** For `many`, `one` and `count`. */
export function checkQueryOptions(metadata: EntityMetadata, options: object): void {
  const unknown = Object.keys(options).filter((name) => !QUERY_OPTIONS.includes(name));
  if (unknown.length === 0) return;
  // Throw instead of warning: without `where`, one({ email }) would give the first record, whoever owns it.
  const field = !('where' in options) && unknown.find((name) => Object.hasOwn(metadata.propertiesMap, name));
  if (field) {
    const message = `A query of ${metadata.name} has no option '${field}', so it would match every record. Write { where: { ${field} } }.`;
    throw new SlicewireError('INVALID', message);
  }
  checkOptions(`A query of ${metadata.name}`, options, QUERY_OPTIONS, { unrelated: 'warn' });
}

export function checkPageOptions({ name }: EntityMetadata, options: object): void {
  checkOptions(`A page of ${name}`, options, PAGE_OPTIONS, { unrelated: 'warn' });
}
