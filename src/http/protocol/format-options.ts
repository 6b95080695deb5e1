/**
 * The options of `web()` that decide what a response is sent as.
 *
 * @example
 * web({ formats: ['json'] });
 */
export interface FormatOptions {
  /** The formats of each action or controller that names none, such as `['json']`. Without any, nothing is refused. */
  readonly formats?: readonly string[];
  /** Formats of your own: `{ jsonapi: ['application/vnd.api+json', 'application/json'] }`. */
  readonly mediaTypes?: Readonly<Record<string, string | readonly string[]>>;
  /** What text is encoded in. `'utf-8'` by default. */
  readonly charset?: string;
}
