import type { EntityMetadata } from 'typeorm';
import { ConstraintViolation, InvalidValue, UniqueViolation } from './errors';

interface DriverError {
  readonly message: string;
  readonly code?: string;
  readonly errno?: number;
  readonly sqlState?: string;
  readonly detail?: string;
  readonly column?: string;
}

// The names are SQLite's, the strings of digits PostgreSQL's, and the numbers MySQL's and MariaDB's.
const UNIQUE = ['SQLITE_CONSTRAINT_UNIQUE', 'SQLITE_CONSTRAINT_PRIMARYKEY', '23505', 1062];
const FOREIGN_KEY = ['SQLITE_CONSTRAINT_FOREIGNKEY', '23503', '23001', 1451, 1452];
const CHECK = ['SQLITE_CONSTRAINT_CHECK', '23514', 3819, 4025];
const NOT_NULL = ['SQLITE_CONSTRAINT_NOTNULL', '23502', 1048, 1364];
const UNFIT = ['SQLITE_MISMATCH', 'SQLITE_TOOBIG', '54000', '428C9', 1265, 1267, 1366, 1525];
/** The SQL standard's class of data exceptions: too long, out of range, malformed. */
const DATA_EXCEPTION = /^22\w{3}$/;

/** Turns a driver's error about bad data into ours, which is the same for every driver. Other errors are unchanged. */
export function translate(cause: unknown, metadata: EntityMetadata): unknown {
  const { name, driverError } = (cause ?? {}) as { name?: string; driverError?: DriverError };
  const entity = metadata.name;
  if (name === 'EntityPropertyNotFoundError')
    return new InvalidValue(`The query names a field that ${entity} does not have.`, { cause });
  if (!driverError) return cause;

  const { code = '', errno = 0, sqlState = code, message } = driverError;
  const isIn = (codes: readonly (string | number)[]): boolean => codes.includes(code) || codes.includes(errno);
  if (isIn(UNIQUE)) return new UniqueViolation(entity, uniqueFields(driverError, metadata), { cause });
  // SQLite carries out ON DELETE RESTRICT as a trigger.
  if (isIn(FOREIGN_KEY) || (code === 'SQLITE_CONSTRAINT_TRIGGER' && message.startsWith('FOREIGN KEY')))
    return new ConstraintViolation(entity, 'foreign key', { cause });
  if (isIn(CHECK)) return new ConstraintViolation(entity, 'check', { cause });
  if (isIn(NOT_NULL)) {
    const column = driverError.column ?? /'(.+?)'|\.([^.]+)$/.exec(message)?.slice(1).join('') ?? '';
    const field = fieldOf(column, metadata);
    return new InvalidValue(`${field ? `${entity}.${field}` : `A field of ${entity}`} is required.`, { cause });
  }
  if (isIn(UNFIT) || DATA_EXCEPTION.test(sqlState))
    return new InvalidValue(`A value is too long, out of range or malformed for its field of ${entity}.`, { cause });
  return cause;
}

function uniqueFields(error: DriverError, metadata: EntityMetadata): string[] {
  return uniqueColumns(error, metadata).flatMap((column) => fieldOf(column, metadata) ?? []);
}

function uniqueColumns({ code, message, detail = '' }: DriverError, metadata: EntityMetadata): string[] {
  if (code?.startsWith('SQLITE')) return [...message.matchAll(/\.([^.,]+)(?=,|$)/g)].map((match) => match[1]!);
  if (code === '23505') return /\((.+?)\)=\(/.exec(detail)?.[1]!.replaceAll('"', '').split(', ') ?? [];

  // MySQL names only the index. One that a migration left unnamed is called after its first column.
  const index = /'(?:[^'.]+\.)?([^']+)'$/.exec(message)?.[1] ?? '';
  const declared = [...metadata.indices, ...metadata.uniques].find(({ name }) => name === index);
  const columns = index === 'PRIMARY' ? metadata.primaryColumns : declared?.columns;
  return columns?.map(({ databaseName }) => databaseName) ?? [index];
}

function fieldOf(column: string, metadata: EntityMetadata): string | undefined {
  const found = metadata.findColumnWithDatabaseName(column);
  return found?.isVirtual ? found.relationMetadata?.propertyPath : found?.propertyPath;
}
