import type { Request } from '../../http/index';

type Errors = Readonly<Record<string, readonly string[]>>;

interface Given {
  readonly method?: string;
  readonly values?: object;
  readonly errors?: Errors;
}

/**
 * The values and errors that a form shows: the request's if it submitted this form, and otherwise those in its options.
 */
export class Submission {
  readonly #name: string;
  readonly #given: Given;
  readonly #sent: unknown;
  readonly #errors: Errors;
  #messages: Map<string, string[]> | undefined;

  constructor(name: string, given: Given, request: Request | undefined) {
    const isGet = given.method?.toLowerCase() === 'get';
    const fits = request && isGet === (request.method === 'GET' || request.method === 'HEAD');
    const fields = fits ? valueAt(isGet ? request.query : request.body, name) : undefined;
    this.#name = name;
    this.#given = given;
    this.#sent = Object.keys(Object(fields)).length > 0 ? fields : undefined;
    // A first visit to a search page has submitted nothing, so nothing is wrong yet.
    this.#errors = given.errors ?? (fits && (this.#sent || !isGet) ? request.errors : {});
  }

  pathOf(field: string): string {
    return this.#name ? `${this.#name}.${field}` : field;
  }

  /** The value to show. A browser does not submit a disabled field, so such a field keeps its initial value. */
  shown(field: string, byDefault?: unknown): unknown {
    const sent = valueAt(this.#sent, field);
    return sent === undefined ? (valueAt(this.#given.values, field) ?? byDefault) : sent;
  }

  /** Whether the form was submitted without this field. */
  lacks(field: string): boolean {
    return this.#sent !== undefined && valueAt(this.#sent, field) === undefined;
  }

  /** A field's error messages, including those of its items if it is a list. */
  errorsOf(field: string): string[] {
    const paths = [this.pathOf(field), ...(this.#given.errors ? [field] : [])];
    this.#messages ??= messagesByField(this.#errors);
    return [...new Set(paths.flatMap((path) => this.#messages!.get(path) ?? []))];
  }
}

/** Indexes the messages once. A search for each field would be quadratic in a size that the client chooses. */
function messagesByField(errors: Errors): Map<string, string[]> {
  const messages = new Map<string, string[]>();
  for (const [key, found] of Object.entries(errors)) {
    for (const path of new Set([key, key.replace(/\.\d+$/, '')])) {
      if (!messages.has(path)) messages.set(path, []);
      messages.get(path)!.push(...[found ?? []].flat());
    }
  }
  return messages;
}

/** Follows a dotted path. */
function valueAt(source: unknown, path: string): unknown {
  const step = (value: unknown, name: string): unknown =>
    typeof value !== 'object' || value === null || name in Object.prototype ? undefined : Reflect.get(value, name);
  return path.split('.').filter(Boolean).reduce(step, source);
}
