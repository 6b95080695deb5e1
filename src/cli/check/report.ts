/** One problem or warning that `check` prints. */
export interface Report {
  /** A problem is sure to fail when it is run, and makes the command fail. */
  readonly severity: 'problem' | 'warning';
  readonly code?: string;
  readonly file: string;
  readonly line?: number;
  readonly message: string;
}

/** Such as `'a', 'b' and 'c'`. */
export function quoted(names: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(names.map((name) => `'${name}'`));
}
