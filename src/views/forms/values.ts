import { types } from 'node:util';
import type { Attributes } from '../markup/tag';
import { Markup } from '../markup/markup';

/**
 * Values that are their own labels, pairs of value and label, or labels by value.
 *
 * @example
 * form.select('cover', { hard: 'Hardback', soft: 'Paperback' });
 */
export type Choices = Iterable<string | number | readonly [value: unknown, label: unknown]> | Attributes;

/** The part of an ISO date that each type of input reads. It is UTC, as params read a date without a zone. */
const DATE_PARTS = new Map<string, [start: number, end: number]>([
  ['datetime-local', [0, 16]],
  ['month', [0, 7]],
  ['time', [11, 16]],
]);

/** What an input shows of a value. A client may send any shape where text was expected. */
export function textOf(value: unknown, type = 'text'): string | undefined {
  if (types.isDate(value))
    return Number.isNaN(value.getTime()) ? undefined : value.toISOString().slice(...(DATE_PARTS.get(type) ?? [0, 10]));
  const isText =
    ['string', 'number', 'bigint', 'boolean'].includes(typeof value) || value instanceof URL || value instanceof Markup;
  return isText ? String(value) : undefined;
}

export function itemsOf(value: unknown): unknown[] {
  return Array.isArray(value) || types.isSet(value) ? [...value] : [value];
}

/** The rows of a repeated group. Rows with very large numbers, such as timestamps, are parsed into an object. */
export function rowsOf(value: unknown): unknown[] {
  if (typeof value !== 'object' || value === null) return [];
  if (Symbol.iterator in value) return [...(value as Iterable<unknown>)];
  return Object.keys(value).every((key) => /^\d+$/.test(key)) ? Object.values(value) : [value];
}

/** Whether a checkbox is ticked. A ticked one is submitted after the `false` of its hidden field. */
export function isTicked(value: unknown, ownValue: string): boolean {
  const text = textOf(itemsOf(value).at(-1)) ?? '';
  return text === ownValue || /^(true|1|on|yes)$/i.test(text);
}

export function pairsOf(choices: Choices): (readonly [value: string, label: unknown])[] {
  const list: unknown[] = Symbol.iterator in choices ? [...(choices as Iterable<unknown>)] : Object.entries(choices);
  return list.map((choice) =>
    Array.isArray(choice) ? [String(choice[0] ?? ''), choice[1]] : [String(choice), choice],
  );
}
