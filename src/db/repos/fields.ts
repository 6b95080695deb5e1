import type { EntityMetadata } from 'typeorm';
import { InvalidValue } from './errors';
import { faultOf, isRecord, type Column } from './values';

export type RelationMetadata = EntityMetadata['relations'][number];

/** The entries of an entity's fields, or with a prefix such as `address.`, of an embedded object's. */
export function fieldsOf(metadata: EntityMetadata, fields: unknown, prefix: string): [key: string, value: unknown][] {
  const path = prefix.slice(0, -1);
  if (path && !metadata.findEmbeddedWithPropertyPath(path)) refuse(metadata, path, 'is not a field');
  if (!isRecord(fields)) refuse(metadata, path, 'must be given as an object of its fields');
  return Object.entries(fields);
}

/** A loose value is not of the column's own type: a pattern, or a parameter of raw SQL. */
export function checkValue(column: Column, value: unknown, isLoose = false): void {
  const fault = value === undefined ? 'must not be undefined' : value !== null && faultOf(column, value, isLoose);
  if (fault) refuseValue(column, fault);
}

export function refuseValue(column: Column, fault: string): never {
  refuse(column.entityMetadata, column.propertyPath, fault);
}

export function refuse(metadata: EntityMetadata, path: string, fault: string): never {
  throw new InvalidValue(`${metadata.name}${path && `.${path.slice(0, 100)}`} ${fault}.`);
}
