import type { RequestScope, Slice } from '../index';

/**
 * A type that text can be read as.
 *
 * @example
 * const type: ScalarName = 'date';
 */
export type ScalarName = 'string' | 'number' | 'bigint' | 'boolean' | 'date' | 'url';

/**
 * What a field is read as. `'list'` leaves the items' type to the field's rules, and `['number']` states it.
 *
 * @example
 * const ids: FieldType = ['number'];
 */
export type FieldType = ScalarName | 'list' | readonly [ScalarName];

/**
 * The `types` option: fields' types by property name.
 *
 * @example
 * const types: FieldTypes = { page: 'number', tags: 'list' };
 */
export type FieldTypes = Readonly<Record<string, FieldType | undefined>>;

/**
 * The options of `validate` and `validateSync`.
 *
 * @example
 * await validate(Import, body, { slice, maxFields: 100_000 });
 */
export interface ValidateOptions {
  /** Where `@Injectable` constraints get their dependencies. Without it they are made with `new`. */
  readonly slice?: Slice;
  /** A scope of `slice`, for constraints that need request-scoped values. */
  readonly scope?: RequestScope;
  /**
   * Declares fields of the class, by property name, and states their types. `undefined` declares a field and leaves
   * its type to be worked out. Pass the same object each time, since the plan is kept with it.
   */
  readonly types?: FieldTypes;
  /** How many levels of objects and lists the input may have. 32 by default. */
  readonly maxDepth?: number;
  /** How many keys and list items the input may have in all. 10,000 by default. */
  readonly maxFields?: number;
  /** @internal */
  readonly policy?: Policy;
}

/** How `ValidationPipe` departs from the usual check. */
export interface Policy {
  /** What becomes of a field that the class does not declare. It is dropped unless this is set. */
  readonly unknownFields?: 'keep' | 'refuse';
  /** Only the rules of these groups run, and those marked `always`. */
  readonly groups?: readonly string[];
  /** A missing or null field meets only `@IsDefined`. */
  readonly skipsMissing?: boolean;
  /** A field's other rules do not run once one has failed. */
  readonly stopsAtFirstError?: boolean;
}
