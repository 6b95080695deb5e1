import { SlicewireError } from '../../index';
import type { ViewContext } from '../rendering/context';
import { startTag, tag, type Attributes } from '../markup/tag';
import { Markup, printHtml } from '../markup/markup';
import { FormFields } from './fields';
import { Submission } from './submission';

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

const METHODS = ['get', 'post', 'patch', 'put', 'delete'];

/**
 * What `formFor` gives. It has the form's tags and its button, and all that `FormFields` has.
 *
 * @example
 * <% const form = formFor('user', routes.path('register')) %>
 * <%= form.open() %> <%= form.email('email') %> <%= form.submit('Register') %> <%= form.close() %>
 */
export class Form extends FormFields {
  readonly #url: string;
  readonly #options: FormOptions;
  readonly #context: ViewContext;

  /** @internal */
  constructor(name: string, url: string, options: FormOptions, context: ViewContext) {
    if (typeof name !== 'string' || typeof url !== 'string')
      throw new SlicewireError('INVALID', "formFor takes a name and a URL, as in formFor('user', '/users').");
    super(Submission.of(name, options, context.request), Boolean(options.multipart), context);
    this.#url = url;
    this.#options = options;
    this.#context = context;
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

  submit(label: unknown = 'Submit', attributes?: Attributes): Markup {
    return tag('button', { type: 'submit', ...attributes }, label);
  }
}

function html(...pieces: unknown[]): Markup {
  return new Markup(printHtml(pieces), 'html');
}
