import type { Field, Plan } from './plan';

/** An instance filled from the input, whose rules have yet to run. */
export interface Reading {
  readonly plan: Plan;
  readonly instance: Record<string, unknown>;
  /** Empty at the top, else ending in a dot. */
  readonly prefix: string;
  readonly depth: number;
  misreads: Misread[] | undefined;
  /** The values that fields were read from, where a rule judges those. */
  sent: Map<Field, unknown> | undefined;
  children: Map<Field, Reading[]> | undefined;
}

/** A value that is not of its field's type. */
export interface Misread {
  readonly field: Field;
  readonly path: string;
  readonly value: unknown;
  readonly message: string;
}

/** The field being read, and the object that it is read from. */
export interface Place {
  readonly reading: Reading;
  readonly field: Field;
  readonly input: Record<string, unknown>;
}

export function misread({ reading, field }: Place, path: string, value: unknown, complaint: string): undefined {
  const subject = path === field.key ? field.key : `each value in ${field.key}`;
  (reading.misreads ??= []).push({ field, path: reading.prefix + path, value, message: `${subject} ${complaint}` });
  return undefined;
}

const INPUT_ERRORS = new Set<unknown>(['TypeError', 'SyntaxError', 'RangeError', 'URIError']);

/** What `value.trim()` on a number or `JSON.parse` on other text throws. Any other error is the caller's to see. */
export function isInputError(error: unknown): boolean {
  return INPUT_ERRORS.has((error as Error | undefined)?.name);
}
