/**
 * Messages by dotted path, such as `'user.email'` or `'items.0.price'`. The path `''` is the input as a whole.
 *
 * @example
 * errors['user.email']; // ['email must be an email']
 */
export type ValidationErrors = Record<string, string[]>;

/**
 * What `validate` gives. Testing `valid` narrows `value`.
 *
 * @example
 * const { valid, value, errors } = await validate(NewBook, body);
 * if (valid) await books.create(value);
 */
export type Validation<T> =
  | { readonly valid: true; readonly value: T; readonly errors: ValidationErrors }
  | { readonly valid: false; readonly value: Partial<T>; readonly errors: ValidationErrors };

export interface Fault {
  readonly path: string;
  readonly message: string;
}

export function toResult<T>(value: T, faults: readonly (Fault | undefined)[]): Validation<T> {
  if (faults.length === 0) return { valid: true, value, errors: {} };
  const byPath = new Map<string, Set<string>>();
  for (const fault of faults) {
    if (fault) byPath.set(fault.path, (byPath.get(fault.path) ?? new Set<string>()).add(fault.message));
  }
  const errors = Object.fromEntries([...byPath].map(([path, messages]) => [path, [...messages]]));
  return { valid: byPath.size === 0, value, errors };
}
