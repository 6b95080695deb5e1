import { SlicewireError } from '../../index';
import type { ViewContext } from '../rendering/context';
import { startTag, tag, type Attributes } from '../markup/tag';
import { Markup, printHtml } from '../markup/markup';
import { Submission } from './submission';
import { isTicked, itemsOf, pairsOf, textOf, type Choices } from './values';

/**
 * The options of `formFor`. What is not listed here becomes an attribute of the form.
 *
 * @example
 * formFor('book', url, { method: 'patch', values: book });
 */
export interface FormOptions extends Attributes {
  /** Defaults to `'post'`. `'patch'`, `'put'` and `'delete'` are sent as `_method`. */
  readonly method?: string;
  /** What the fields show until the form has been submitted. */
  readonly values?: object;
  /** Messages by field, with or without the form's name in front. Defaults to the errors of the request's params. */
  readonly errors?: Readonly<Record<string, readonly string[]>>;
  /** A form with a file field needs it. */
  readonly multipart?: boolean;
  /** `false` leaves the token out, for a form that is sent to another site. */
  readonly csrf?: boolean;
}

/**
 * The options of a form's field. What is not listed here becomes an attribute of the control.
 *
 * @example
 * form.text('title', { label: 'Name', required: true });
 */
export interface FieldOptions extends Attributes {
  /** Defaults to the field's name in words. `false` leaves it out. */
  readonly label?: unknown;
  readonly hint?: unknown;
  /** What it shows if neither the submission nor `values` has one. For a checkbox, what it sends if ticked. */
  readonly value?: unknown;
}

interface Field {
  readonly label: unknown;
  /** The hint and the errors. */
  readonly notes: Markup[];
  readonly attributes: Attributes & { readonly id: string };
}

const METHODS = ['get', 'post', 'patch', 'put', 'delete'];

/**
 * What `formFor` gives. Each field comes with its label, its value and its errors.
 *
 * @example
 * <% const form = formFor('user', routes.path('register')) %>
 * <%= form.open() %> <%= form.email('email') %> <%= form.submit('Register') %> <%= form.close() %>
 */
export class Form {
  readonly #url: string;
  readonly #options: FormOptions;
  readonly #context: ViewContext;
  readonly #submission: Submission;

  /** @internal */
  constructor(name: string, url: string, options: FormOptions, context: ViewContext) {
    if (typeof name !== 'string' || typeof url !== 'string')
      throw new SlicewireError('INVALID', "formFor takes a name and a URL, as in formFor('user', '/users').");
    this.#url = url;
    this.#options = options;
    this.#context = context;
    this.#submission = new Submission(name, options, context.request);
  }

  /** The start tag, with the CSRF token and `_method`. */
  open(): Markup {
    const { method: given = 'post', values, errors, multipart, csrf = true, ...attributes } = this.#options;
    const method = given.toLowerCase();
    if (!METHODS.includes(method))
      throw new SlicewireError('INVALID', `A form cannot be sent with '${given}'. Use ${METHODS.join(', ')}.`);
    const isGet = method === 'get';
    const enctype = multipart ? 'multipart/form-data' : undefined;
    const token = csrf && !isGet ? this.#context.csrfToken : undefined;
    return html(
      startTag('form', { action: this.#url, method: isGet ? 'get' : 'post', enctype, ...attributes }),
      token && tag('input', { type: 'hidden', name: '_csrf', value: token }),
      isGet || method === 'post' ? '' : tag('input', { type: 'hidden', name: '_method', value: method.toUpperCase() }),
    );
  }

  close(): Markup {
    return new Markup('</form>', 'html');
  }

  /** `type` makes it another kind of input, such as `search` or `url`. */
  text(field: string, options?: FieldOptions): Markup {
    return this.#input(field, { type: 'text', ...options });
  }

  email(field: string, options?: FieldOptions): Markup {
    return this.#input(field, { type: 'email', ...options });
  }

  /** It never shows a value. */
  password(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, { type: 'password', ...options }, (attributes) => tag('input', attributes));
  }

  number(field: string, options?: FieldOptions): Markup {
    return this.#input(field, { type: 'number', ...options });
  }

  date(field: string, options?: FieldOptions): Markup {
    return this.#input(field, { type: 'date', ...options });
  }

  file(field: string, options?: FieldOptions): Markup {
    if (this.#options.multipart) return this.#input(field, { type: 'file', ...options });
    throw new SlicewireError('INVALID', 'A form with a file field needs the option multipart: true.');
  }

  /** A hidden field. A `value` given here is always sent, whatever was submitted. */
  hidden(field: string, attributes?: Attributes): Markup {
    const value = textOf(this.#submission.shown(field));
    return tag('input', { type: 'hidden', name: this.#nameOf(field), value, ...attributes });
  }

  textarea(field: string, options?: FieldOptions): Markup {
    const text = textOf(this.#submission.shown(field, options?.value));
    return this.#labelled(field, options, (attributes) => tag('textarea', attributes, text));
  }

  /** Read into a boolean field of a params class, it is `true` if ticked and `false` if not. */
  checkbox(field: string, { value = 'true', checked: byDefault, ...options }: FieldOptions = {}): Markup {
    const { label, notes, attributes } = this.#field(field, options);
    const { id, name, disabled, form } = attributes;
    const checked = isTicked(this.#submission.shown(field, Boolean(byDefault)), String(value));
    return tag('div', { class: 'field checkbox' }, [
      tag('input', { type: 'hidden', name, value: 'false', disabled, form }),
      tag('input', { type: 'checkbox', value: String(value), checked, ...attributes }),
      caption('label', { for: id }, label),
      notes,
    ]);
  }

  radio(field: string, choices: Choices, options?: FieldOptions): Markup {
    const { label, notes, attributes } = this.#field(field, options);
    const chosen = textOf(this.#submission.shown(field, options?.value));
    const buttons = pairsOf(choices).map(([value, text], index) => {
      const own = { id: `${attributes.id}-${index}`, value, checked: value === chosen };
      return tag('label', {}, [tag('input', { type: 'radio', ...attributes, ...own }), ' ', text]);
    });
    return tag('fieldset', { class: 'field radio' }, [caption('legend', {}, label), buttons, notes]);
  }

  /** `prompt` is the label of an empty first choice. With `multiple` the field arrives as a list. */
  select(field: string, choices: Choices, { prompt, ...options }: FieldOptions & { prompt?: string } = {}): Markup {
    // A browser sends nothing for a list in which nothing is chosen.
    const isEmptied = options.multiple && !options.disabled && this.#submission.lacks(field);
    const chosen = isEmptied ? [] : itemsOf(this.#submission.shown(field, options.value)).map((item) => textOf(item));
    const pairs = [...(prompt === undefined ? [] : [['', prompt] as const]), ...pairsOf(choices)];
    const items = pairs.map(([value, text]) => tag('option', { value, selected: chosen.includes(value) }, text));
    const name = this.#nameOf(field) + (options.multiple ? '[]' : '');
    return this.#labelled(field, { name, ...options }, (attributes) => tag('select', attributes, items));
  }

  submit(label: unknown = 'Submit', attributes?: Attributes): Markup {
    return tag('button', { type: 'submit', ...attributes }, label);
  }

  #input(field: string, options: FieldOptions): Markup {
    const type = String(options.type).toLowerCase();
    const isBlank = type === 'password' || type === 'file';
    const value = isBlank ? undefined : textOf(this.#submission.shown(field, options.value), type);
    return this.#labelled(field, options, (attributes) => tag('input', { ...attributes, value }));
  }

  #labelled(field: string, options: FieldOptions | undefined, control: (attributes: Attributes) => Markup): Markup {
    const { label, notes, attributes } = this.#field(field, options);
    return tag('div', { class: 'field' }, [
      caption('label', { for: attributes.id }, label),
      control(attributes),
      notes,
    ]);
  }

  #field(field: string, { label, hint, value, aria, ...given }: FieldOptions = {}): Field {
    const id = String(given.id ?? this.#submission.pathOf(field).replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-'));
    const errors = this.#submission.errorsOf(field);
    const error =
      errors.length > 0 && errors.map((message, index) => (index > 0 ? [' ', tag('br'), message] : message));
    const notes = Object.entries({ hint, error })
      .filter(([, text]) => text)
      .map(([kind, text]) => ({ id: `${id}-${kind}`, class: kind, text }));
    // Add the caller's `aria-describedby` to ours, so that the errors stay tied to the field.
    const { describedby, ...otherAria } = (aria ?? {}) as Attributes;
    const descriptions = [given['aria-describedby'], describedby, ...notes.map((note) => note.id)];
    return {
      label: label ?? this.#context.inflector.humanize(field.split('.').at(-1)!),
      notes: notes.map(({ text, ...attributes }) => tag('p', attributes, text)),
      attributes: {
        name: this.#nameOf(field),
        'aria-invalid': errors.length > 0 || undefined,
        ...given,
        aria: otherAria,
        'aria-describedby': descriptions.flat().filter(Boolean).join(' ') || undefined,
        id,
      },
    };
  }

  /** `user.address.city` is `user[address][city]`. */
  #nameOf(field: string): string {
    return this.#submission.pathOf(field).replace(/\.([^.]*)/g, '[$1]');
  }
}

function html(...pieces: unknown[]): Markup {
  return new Markup(printHtml(pieces), 'html');
}

function caption(name: string, attributes: Attributes, label: unknown): Markup | undefined {
  return label === false ? undefined : tag(name, attributes, label);
}
