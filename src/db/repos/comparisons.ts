import { types } from 'node:util';
import type { FindOperatorType } from 'typeorm';
import { dataSourceOf } from '../drivers/data-source';
import { checkValue, refuseValue } from './fields';
import { isOperator, operator, rawOperator, type Operator } from './operators';
import {
  faultAfterTransformer,
  isMoment,
  isNumberOrDate,
  isPlain,
  isRecord,
  normalize,
  transform,
  type Column,
} from './values';

const PATTERNS: readonly string[] = ['like', 'ilike', 'jsonContains'];
const LISTS: readonly string[] = ['in', 'any', 'between', 'and', 'or'];

/**
 * Checks what a column is compared with, and gives a new operator whose values are in their stored form. `isStored`
 * means that they already are, so no transformer is applied.
 */
export function prepareOperand(column: Column, operand: unknown, isStored = false): Operator {
  const prepare = (value: unknown): unknown => prepareValue(column, value, isStored);
  if (!isOperator(operand)) return compare(column, 'equal', [prepare(operand)]);
  const { type, child, value, getSql, objectLiteralParameters } = operand;
  if (type === 'isNull') return operator(type, undefined);
  if (child) {
    const inner = prepareOperand(column, child, isStored);
    return type === 'equal' ? inner : operator(type, inner);
  }
  if (type === 'raw') {
    checkValue(column, objectLiteralParameters ?? '', true);
    return rawOperator(getSql ?? ((name) => `${name} = ${value as string}`), objectLiteralParameters);
  }
  if (PATTERNS.includes(type)) {
    checkValue(column, value, true);
    const isText = !isNumberOrDate(column) && column.type !== 'uuid' && !/enum$/.test(String(column.type));
    if (!isText && driverType(column) === 'postgres')
      refuseValue(column, 'is not text, so PostgreSQL cannot match it with a pattern');
    return operator(type, isStored ? value : transform(column, value));
  }
  if (type === 'not') return operator(type, compare(column, 'equal', [prepare(value)]));
  if (!LISTS.includes(type)) return compare(column, type, [prepare(value)]);

  if (!Array.isArray(value)) refuseValue(column, 'must be compared with a list');
  if (type !== 'and' && type !== 'or') return compare(column, type, value.map(prepare));
  if (value.length === 0) refuseValue(column, 'has an empty condition');
  return operator(
    type,
    value.map((item) => prepareOperand(column, item, isStored)),
  );
}

function prepareValue(column: Column, given: unknown, isStored: boolean): unknown {
  checkValue(column, given);
  const value = isStored ? given : transform(column, given);
  const fault = column.transformer && isNumberOrDate(column) && faultAfterTransformer(column, value);
  if (fault) refuseValue(column, fault);
  // TypeORM does not serialise the value in a condition, and only PostgreSQL's driver can take an object.
  const isNative = driverType(column) === 'postgres' && !String(column.type).startsWith('simple-');
  if (!isNative && (Array.isArray(value) || (isRecord(value) && isPlain(value))))
    refuseValue(column, 'cannot be compared with a list or an object');
  // MySQL would take a number for a position in the enum.
  return column.enum && typeof value === 'number' && /enum$/.test(String(column.type))
    ? String(value)
    : normalize(column, value);
}

function compare(column: Column, type: FindOperatorType, values: unknown[]): Operator {
  // Only PostgreSQL has ANY.
  if (type === 'any' && driverType(column) !== 'postgres') return compare(column, 'in', values);
  if (driverType(column) === 'better-sqlite3' && isMoment(column)) return compareSqliteMoments(type, values);
  return operator(type, LISTS.includes(type) ? values : values[0]);
}

/**
 * SQLite compares moments as text. TypeORM writes a whole second as '12:00:00.000', and SQLite's own clock, which fills
 * a `@CreateDateColumn`, as '12:00:00'. So a comparison must cover both spellings, of which the short one sorts first.
 */
function compareSqliteMoments(type: FindOperatorType, values: unknown[]): Operator {
  const long = values.map((value) =>
    types.isDate(value) ? value.toISOString().slice(0, -1).replace('T', ' ') : value,
  );
  const short = long.map((value) => (typeof value === 'string' ? value.replace(/\.000$/, '') : value));
  if (type === 'equal' || type === 'in') return operator('in', [...new Set([...short, ...long])]);
  if (type === 'between') return operator(type, [short[0], long[1]]);
  return operator(type, type === 'lessThan' || type === 'moreThanOrEqual' ? short[0] : long[0]);
}

function driverType(column: Column): string {
  return dataSourceOf(column.entityMetadata).options.type;
}
