import { SlicewireError, checkOptions } from '../../index';
import type { Markup } from '../markup/markup';
import { tag, type Attributes } from '../markup/tag';
import type { ViewContext } from '../rendering/context';
import { FormControls } from './controls';
import { Field } from './field';
import type { Submission } from './submission';
import { pairsOf, textOf, type Choices } from './values';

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

/** The parts of a field in our own wrapper. */
interface Wrapped {
  readonly id: string;
  readonly label: unknown;
  /** The hint and the errors. */
  readonly notes: Markup[];
  readonly noteIds: string[];
  /** The options that are meant for the control. */
  readonly attributes: Attributes;
}

/**
 * The fields of a form, or of a group within it. `text`, `email` and the like give a whole field, with its label and
 * errors. `label`, `control` and `errorsOf` give the pieces, for markup of your own.
 *
 * @example
 * <% const address = form.fieldsFor('address') %>
 * <%= address.text('city') %>
 */
export class FormFields {
  /** The bare elements. */
  readonly control: FormControls;
  readonly #submission: Submission;
  readonly #isMultipart: boolean;
  readonly #context: ViewContext;

  /** @internal */
  constructor(submission: Submission, isMultipart: boolean, context: ViewContext) {
    this.control = new FormControls(submission, isMultipart);
    this.#submission = submission;
    this.#isMultipart = isMultipart;
    this.#context = context;
  }

  /** A `label` element for the field's control. Its text defaults to the field's name in words. */
  label(field: string, text?: unknown, attributes?: Attributes): Markup {
    if (typeof text === 'object' && text !== null && String(text) === '[object Object]')
      throw new SlicewireError('INVALID', `Attributes come after the text: form.label('${field}', null, attributes).`);
    return tag('label', { for: this.idOf(field), ...attributes }, text ?? this.#inWords(field));
  }

  /** The field's error messages, as text. Without a field, those about the form or group as a whole. */
  errorsOf(field: string = ''): string[] {
    return this.#submission.errorsOf(field);
  }

  /** The id of the field's control, or with a value, of that value's `control.radio`. */
  idOf(field: string, value?: string | number | boolean): string {
    const found = new Field(this.#submission, field);
    return value === undefined ? found.id : found.idOfChoice(value);
  }

  /** The id to give the element with the field's errors. A bare control with errors is described by it. */
  errorIdOf(field: string): string {
    return new Field(this.#submission, field).errorId;
  }

  /** The fields of a nested object. */
  fieldsFor(field: string): FormFields {
    return new FormFields(this.#submission.group(field), this.#isMultipart, this.#context);
  }

  /** The fields of each object in a list: the submitted rows, or else those of `values`. `atLeast` adds empty ones. */
  fieldsForEach(field: string, options: { readonly atLeast?: number } = {}): FormFields[] {
    checkOptions('fieldsForEach()', options, ['atLeast']);
    const { atLeast = 0 } = options;
    if (!Number.isInteger(atLeast) || atLeast < 0)
      throw new SlicewireError('INVALID', `The atLeast option is '${atLeast}'. Give a whole number from 0.`);
    return this.#submission.rows(field, atLeast).map((row) => new FormFields(row, this.#isMultipart, this.#context));
  }

  /** `type` makes it another kind of input, such as `search` or `url`. */
  text(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, options, (control, attributes) => control.text(field, attributes));
  }

  email(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, options, (control, attributes) => control.email(field, attributes));
  }

  /** It never shows a value. */
  password(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, options, (control, attributes) => control.password(field, attributes));
  }

  number(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, options, (control, attributes) => control.number(field, attributes));
  }

  date(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, options, (control, attributes) => control.date(field, attributes));
  }

  file(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, options, (control, attributes) => control.file(field, attributes));
  }

  /** A hidden field. A `value` given here is always sent, whatever was submitted. */
  hidden(field: string, attributes?: Attributes): Markup {
    const { name } = new Field(this.#submission, field);
    return tag('input', { type: 'hidden', name, value: textOf(this.#submission.shown(field)), ...attributes });
  }

  textarea(field: string, options?: FieldOptions): Markup {
    return this.#labelled(field, options, (control, attributes) => control.textarea(field, attributes));
  }

  /** Read into a boolean field of a params class, it is `true` if ticked and `false` if not. */
  checkbox(field: string, options?: FieldOptions): Markup {
    const { id, label, notes, noteIds, attributes } = this.#wrap(field, options);
    const box = this.#describedBy(noteIds).checkbox(field, attributes);
    return tag('div', { class: 'field checkbox' }, [box, caption('label', { for: id }, label), notes]);
  }

  radio(field: string, choices: Choices, options?: FieldOptions): Markup {
    const { id, label, notes, noteIds, attributes } = this.#wrap(field, options);
    const shared = new Field(this.#submission, field).attributes(attributes, noteIds);
    const chosen = textOf(this.#submission.shown(field, options?.value));
    const buttons = pairsOf(choices).map(([value, text], index) => {
      const own = { id: `${id}-${index}`, value, checked: value === chosen };
      return tag('label', {}, [tag('input', { type: 'radio', ...shared, ...own }), ' ', text]);
    });
    return tag('fieldset', { class: 'field radio' }, [caption('legend', {}, label), buttons, notes]);
  }

  /** `prompt` is the label of an empty first choice. With `multiple` the field arrives as a list. */
  select(field: string, choices: Choices, options?: FieldOptions & { prompt?: string }): Markup {
    return this.#labelled(field, options, (control, attributes) => control.select(field, choices, attributes));
  }

  #labelled(
    field: string,
    options: FieldOptions | undefined,
    draw: (control: FormControls, attributes: Attributes) => Markup,
  ): Markup {
    const { id, label, notes, noteIds, attributes } = this.#wrap(field, options);
    const control = draw(this.#describedBy(noteIds), attributes);
    return tag('div', { class: 'field' }, [caption('label', { for: id }, label), control, notes]);
  }

  #describedBy(noteIds: readonly string[]): FormControls {
    return new FormControls(this.#submission, this.#isMultipart, noteIds);
  }

  #wrap(field: string, options: FieldOptions | undefined): Wrapped {
    const { label, hint, ...attributes } = options ?? {};
    const id = String(attributes.id ?? this.idOf(field));
    const errors = this.errorsOf(field);
    const error =
      errors.length > 0 && errors.map((message, index) => (index > 0 ? [' ', tag('br'), message] : message));
    const notes = Object.entries({ hint, error }).filter(([, text]) => text);
    return {
      id,
      label: label ?? this.#inWords(field),
      notes: notes.map(([kind, text]) => tag('p', { id: `${id}-${kind}`, class: kind }, text)),
      noteIds: notes.map(([kind]) => `${id}-${kind}`),
      attributes,
    };
  }

  #inWords(field: string): string {
    return this.#context.inflector.humanize(field.split('.').at(-1)!);
  }
}

function caption(name: string, attributes: Attributes, label: unknown): Markup | undefined {
  return label === false ? undefined : tag(name, attributes, label);
}
