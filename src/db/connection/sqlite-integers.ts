import type Sqlite from 'better-sqlite3';

type Row = Record<string, unknown>;

/**
 * Makes queries give an integer beyond 2^53 as text, as the drivers of PostgreSQL and MySQL do. better-sqlite3 would
 * round it, perhaps to the id of another row. Smaller integers stay numbers.
 */
export function keepIntegersExact(database: Sqlite.Database): void {
  // The app has asked for BigInts, with `defaultSafeIntegers`.
  if (typeof database.prepare('SELECT 1').pluck().get() === 'bigint') return;
  const prepare = database.prepare.bind(database);
  database.prepare = ((sql: string) => {
    const statement = prepare<unknown[], Row>(sql);
    if (statement.reader) readExactly(statement);
    return statement;
  }) as typeof database.prepare;
}

function readExactly(statement: Sqlite.Statement<unknown[], Row>): void {
  const all = statement.all.bind(statement);
  statement.all = (...parameters) => {
    // BigInts are slow to make, so a query that changes nothing is first tried without them.
    if (statement.readonly) {
      const rows = all(...parameters);
      if (!rows.some(mayBeRounded)) return rows;
    }
    statement.safeIntegers(true);
    try {
      return all(...parameters).map(withoutBigInts) as Row[];
    } finally {
      statement.safeIntegers(false);
    }
  };
}

function mayBeRounded(row: Row): boolean {
  for (const name in row) {
    const value = row[name];
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) return true;
  }
  return false;
}

function withoutBigInts(value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  const row = value as Row;
  for (const name of Object.keys(row)) row[name] = withoutBigInts(row[name]);
  return row;
}
