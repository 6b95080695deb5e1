import { didYouMean } from '../../index';
import { usageError } from '../output/failure';
import { visible } from '../output/terminal';
import { inflector } from './name';

/** One column, as the source text that an entity and a migration need. */
export interface Column {
  readonly name: string;
  readonly field: string;
  readonly fieldType: string;
  readonly entityOptions: string;
  readonly migrationOptions: string;
}

interface ColumnType {
  readonly fieldType: string;
  readonly options: string;
  /** Only where a migration cannot use the entity's options. */
  readonly migrationOptions?: string;
}

/** Each works on SQLite, PostgreSQL and MySQL alike, so that an app can change its database. */
const TYPES = new Map<string, ColumnType>([
  ['string', { fieldType: 'string', options: "type: 'varchar', length: '255'" }],
  ['text', { fieldType: 'string', options: "type: 'text'" }],
  ['integer', { fieldType: 'number', options: "type: 'integer'" }],
  // MySQL's own float keeps only seven digits.
  ['float', { fieldType: 'number', options: "type: 'double precision'" }],
  ['boolean', { fieldType: 'boolean', options: "type: 'boolean'" }],
  ['date', { fieldType: 'string', options: "type: 'date'" }],
  [
    'datetime',
    {
      fieldType: 'Date',
      options: 'type: Date, precision: 3',
      // PostgreSQL calls it timestamp, and the others datetime. `connection` is in every version of TypeORM.
      migrationOptions: 'type: runner.connection.driver.normalizeType({ type: Date }), precision: 3',
    },
  ],
]);

const NAME = /^[a-z][a-z\d]*([-_][a-z\d]+)*$/i;
/** PostgreSQL would cut a longer name short. */
const LONGEST_NAME = 63;
/** The columns that PostgreSQL and InnoDB keep for themselves. */
const SYSTEM_COLUMNS = 'cmax cmin ctid tableoid xmax xmin db_roll_ptr db_row_id db_trx_id fts_doc_id'.split(' ');

/** Reads arguments such as `title:string` and `published_on:date:optional`. */
export function parseColumns(texts: readonly string[]): Column[] {
  const columns = texts.map(parseColumn);
  const twice = columns.find(({ field }, index) => columns.findIndex((other) => other.field === field) < index);
  if (twice) throw usageError(`The column ${twice.name} is given twice.`);
  return columns;
}

function parseColumn(text: string): Column {
  const refuse = (reason: string): Error => usageError(`'${visible(text.slice(0, 120))}' is not a column. ${reason}`);
  const [given = '', typeName = '', ...modifiers] = text.split(':');
  const name = inflector.kebabCase(given).replaceAll('-', '_');
  const field = inflector.camelCase(name);
  if (!NAME.test(given) || name.length > LONGEST_NAME)
    throw refuse(
      `A name has up to ${LONGEST_NAME} of a to z, digits and _, and begins with a letter, as in title:string.`,
    );
  if (name === 'id') throw refuse('Every table gets an id, so leave it out.');
  if (SYSTEM_COLUMNS.includes(name) || field in Object.prototype)
    throw refuse(`The name ${name} is reserved. Choose another.`);

  const type = TYPES.get(typeName);
  const known = [...TYPES.keys()];
  if (!type)
    throw refuse(
      `Write ${name}:TYPE, where TYPE is one of ${known.join(', ')}.${typeName && didYouMean(typeName, known)}`,
    );
  if (modifiers.some((modifier) => modifier !== 'optional'))
    throw refuse(`Only :optional may follow the type, as in ${name}:${typeName}:optional.`);

  const isOptional = modifiers.length > 0;
  return {
    name,
    field,
    fieldType: isOptional ? `${type.fieldType} | null` : type.fieldType,
    entityOptions: objectOf(name !== field && `name: '${name}'`, type.options, isOptional && 'nullable: true'),
    migrationOptions: objectOf(
      `name: '${name}'`,
      type.migrationOptions ?? type.options,
      isOptional && 'isNullable: true',
    ),
  };
}

function objectOf(...properties: (string | false)[]): string {
  return `{ ${properties.filter(Boolean).join(', ')} }`;
}
