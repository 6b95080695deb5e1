import type { Request } from '../../http/index';
import { rowsOf } from './values';

type Errors = Readonly<Record<string, readonly string[]>>;

interface Given {
  readonly method?: string;
  readonly values?: object;
  readonly errors?: Errors;
}

/** What all the groups of one form share. */
interface WholeForm {
  readonly name: string;
  readonly wasSent: boolean;
  /** Takes a path without the form's name. */
  messagesAt(path: string): string[];
}

/**
 * The values and errors that a form, or a group of its fields, shows: the request's if it submitted this form, and
 * otherwise those in its options.
 */
export class Submission {
  private constructor(
    private readonly form: WholeForm,
    /** The group's path within the form. */
    private readonly prefix: string,
    private readonly sent: unknown,
    private readonly initial: unknown,
  ) {}

  static of(name: string, given: Given, request: Request | undefined): Submission {
    const isGet = given.method?.toLowerCase() === 'get';
    const fits = request && isGet === (request.method === 'GET' || request.method === 'HEAD');
    const fields = fits ? valueAt(isGet ? request.query : request.body, name) : undefined;
    const wasSent = Object.keys(Object(fields)).length > 0;
    // A first visit to a search page has submitted nothing, so nothing is wrong yet.
    const errors = given.errors ?? (fits && (wasSent || !isGet) ? request.errors : {});
    let messages: Map<string, string[]> | undefined;
    const messagesAt = (path: string): string[] => {
      messages ??= messagesByField(errors);
      const paths = [joined(name, path), ...(given.errors ? [path] : [])];
      return [...new Set(paths.flatMap((each) => messages!.get(each) ?? []))];
    };
    return new Submission({ name, wasSent, messagesAt }, '', wasSent ? fields : undefined, given.values);
  }

  group(field: string): Submission {
    const { form, prefix, sent, initial } = this;
    return new Submission(form, joined(prefix, field), valueAt(sent, field), valueAt(initial, field));
  }

  /**
   * A group for each item of a list, and empty ones up to `atLeast`. Submitted rows never fall back on the initial
   * values, because a row may have been removed or moved, and its position would then name another record.
   */
  rows(field: string, atLeast: number): Submission[] {
    const { form, prefix } = this;
    const sent = rowsOf(valueAt(this.sent, field));
    const initial = form.wasSent ? [] : rowsOf(valueAt(this.initial, field));
    return Array.from(
      { length: Math.max(sent.length, initial.length, atLeast) },
      (_, index) => new Submission(form, joined(prefix, field, String(index)), sent[index], initial[index]),
    );
  }

  pathOf(field: string): string {
    return joined(this.form.name, this.prefix, field);
  }

  /** The value to show. A browser does not submit a disabled field, so such a field keeps its initial value. */
  shown(field: string, byDefault?: unknown): unknown {
    const sent = valueAt(this.sent, field);
    return sent === undefined ? (valueAt(this.initial, field) ?? byDefault) : sent;
  }

  /** Whether the form was submitted without this field. */
  lacks(field: string): boolean {
    return this.form.wasSent && valueAt(this.sent, field) === undefined;
  }

  /** A field's error messages, including those of its items if it is a list. */
  errorsOf(field: string): string[] {
    return this.form.messagesAt(joined(this.prefix, field));
  }
}

function joined(...paths: string[]): string {
  return paths.filter((path) => path !== '').join('.');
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
