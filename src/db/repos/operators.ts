import type { FindOperator, FindOperatorType, ObjectLiteral } from 'typeorm';
import { typeorm } from '../drivers/peers';
import { isRecord } from './values';

export type Operator = FindOperator<unknown>;

const MARKS: readonly unknown[] = [Symbol.for('FindOperator'), Symbol.for('EqualOperator')];
const LISTS: readonly string[] = ['in', 'between', 'and', 'or'];

export function isOperator(value: unknown): value is Operator {
  return isRecord(value) && MARKS.includes(value['@instanceof']);
}

/** An operator whose value is already as the database has it. */
export function operator(type: FindOperatorType, value: unknown): Operator {
  return withoutTransformer(new (typeorm().FindOperator)(type, value, type !== 'isNull', LISTS.includes(type)));
}

export function rawOperator(sql: (column: string) => string, parameters: ObjectLiteral | undefined): Operator {
  return withoutTransformer(new (typeorm().FindOperator)<unknown>('raw', [], true, true, sql, parameters));
}

/** TypeORM would apply the column's transformer to the operator itself, and again each time that it is used. */
function withoutTransformer(made: Operator): Operator {
  made.transformValue = () => {};
  return made;
}
