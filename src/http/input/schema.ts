import type { Validation, ValidationErrors } from '../../validation/index';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

type Outcome<Output> = { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/**
 * A schema of any library that follows [Standard Schema](https://standardschema.dev), such as Zod or Valibot.
 *
 * @example
 * const NewBook: StandardSchema<{ title: string }> = z.object({ title: z.string() });
 */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => Outcome<Output> | Promise<Outcome<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/**
 * The type of what a schema gives.
 *
 * @example
 * handle(request: Request<OutputOf<typeof NewBook>>) {}
 */
export type OutputOf<Schema extends StandardSchema> = NonNullable<Schema['~standard']['types']>['output'];

/** The fields that our forms add. They are no part of the input, so a strict check must not refuse them. */
export const FORM_FIELDS = ['_csrf', '_method'];

export function isSchema(candidate: unknown): candidate is StandardSchema {
  return typeof (candidate as Partial<StandardSchema> | undefined)?.['~standard']?.validate === 'function';
}

/** A schema gives no value for invalid input, so then the value is empty. */
export async function validateSchema(schema: StandardSchema, input: unknown): Promise<Validation<unknown>> {
  const outcome = await schema['~standard'].validate(withoutFormFields(input));
  return outcome.issues
    ? { valid: false, value: {}, errors: errorsOf(outcome.issues) }
    : { valid: true, value: outcome.value, errors: {} };
}

export function withoutFormFields(input: unknown): unknown {
  if (typeof input !== 'object' || !input || !FORM_FIELDS.some((name) => Object.hasOwn(input, name))) return input;
  return Object.fromEntries(Object.entries(input).filter(([name]) => !FORM_FIELDS.includes(name)));
}

function errorsOf(issues: readonly Issue[]): ValidationErrors {
  const byPath = new Map<string, string[]>();
  for (const { message, path = [] } of issues) {
    const dotted = path.map((segment) => String(typeof segment === 'object' ? segment.key : segment)).join('.');
    if (!byPath.get(dotted)?.push(message)) byPath.set(dotted, [message]);
  }
  return Object.fromEntries(byPath);
}
