import type { Field, Plan } from './plan';

/** An instance filled from the input, whose rules have yet to run. */
export interface ParsedObject {
  readonly plan: Plan;
  readonly instance: Record<string, unknown>;
  /** The start of its fields' error paths: empty at the top level, and otherwise ending in a dot. */
  readonly prefix: string;
  readonly depth: number;
  mismatches: TypeMismatch[] | undefined;
  /** The raw input of the fields whose rules check that, and not the converted value. */
  sent: Map<Field, unknown> | undefined;
  children: Map<Field, ParsedObject[]> | undefined;
  /** The keys of the input that no field takes, if they are to be refused. */
  unknownKeys: string[] | undefined;
}

/** A value that is not of its field's type. */
export interface TypeMismatch {
  readonly field: Field;
  readonly path: string;
  readonly value: unknown;
  readonly message: string;
}

/** The field being read, and the object that it is read from. */
export interface FieldContext {
  readonly parsed: ParsedObject;
  readonly field: Field;
  readonly input: Record<string, unknown>;
}

export function addMismatch(
  { parsed, field }: FieldContext,
  path: string,
  value: unknown,
  complaint: string,
): undefined {
  const subject = path === field.key ? field.key : `each value in ${field.key}`;
  (parsed.mismatches ??= []).push({ field, path: parsed.prefix + path, value, message: `${subject} ${complaint}` });
  return undefined;
}

const INPUT_ERRORS = new Set<unknown>(['TypeError', 'SyntaxError', 'RangeError', 'URIError']);

/** Whether a transform threw because of bad input, as `value.trim()` does on a number. Other errors are rethrown. */
export function isInputError(error: unknown): boolean {
  return INPUT_ERRORS.has((error as Error | undefined)?.name);
}
