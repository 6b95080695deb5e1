import { SlicewireError } from '../../index';
import { Markup, printHtml } from '../markup/markup';
import { tag, type Attributes } from '../markup/tag';
import { Field } from './field';
import type { Submission } from './submission';
import { isTicked, itemsOf, pairsOf, textOf, type Choices } from './values';

/**
 * A form's bare controls, for markup of your own. Each has its name, id, value and ARIA attributes, and no wrapper,
 * label or messages. The attribute `value` is what it shows if neither the submission nor `values` has one.
 *
 * @example
 * <%= form.control.email('email', { class: 'form-control' }) %>
 */
export class FormControls {
  readonly #submission: Submission;
  readonly #isMultipart: boolean;
  readonly #noteIds: readonly string[] | undefined;

  /** @internal */
  constructor(submission: Submission, isMultipart: boolean, noteIds?: readonly string[]) {
    this.#submission = submission;
    this.#isMultipart = isMultipart;
    this.#noteIds = noteIds;
  }

  /** `type` makes it another kind of input, such as `search` or `url`. */
  text(field: string, attributes?: Attributes): Markup {
    return this.#input(field, { type: 'text', ...attributes });
  }

  email(field: string, attributes?: Attributes): Markup {
    return this.#input(field, { type: 'email', ...attributes });
  }

  /** It never shows a value. */
  password(field: string, attributes?: Attributes): Markup {
    return tag('input', this.#attributesOf(field, { type: 'password', ...attributes }));
  }

  number(field: string, attributes?: Attributes): Markup {
    return this.#input(field, { type: 'number', ...attributes });
  }

  date(field: string, attributes?: Attributes): Markup {
    return this.#input(field, { type: 'date', ...attributes });
  }

  file(field: string, attributes?: Attributes): Markup {
    if (this.#isMultipart) return this.#input(field, { type: 'file', ...attributes });
    throw new SlicewireError('INVALID', 'A form with a file field needs the option multipart: true.');
  }

  /** A `value` given here is always sent, whatever was submitted. */
  hidden(field: string, attributes?: Attributes): Markup {
    const { name, id } = new Field(this.#submission, field);
    return tag('input', { type: 'hidden', name, id, value: textOf(this.#submission.shown(field)), ...attributes });
  }

  textarea(field: string, attributes: Attributes = {}): Markup {
    const all = this.#attributesOf(field, attributes);
    return tag('textarea', all, textOf(this.#submission.shown(field, attributes.value)));
  }

  /** The box, after a hidden input that sends `false` if it is not ticked. `value` is what it sends if it is. */
  checkbox(field: string, { value = 'true', checked: byDefault, ...given }: Attributes = {}): Markup {
    const attributes = this.#attributesOf(field, given);
    const { name, disabled, form } = attributes;
    const checked = isTicked(this.#submission.shown(field, Boolean(byDefault)), String(value));
    const inputs = [
      tag('input', { type: 'hidden', name, value: 'false', disabled, form }),
      tag('input', { type: 'checkbox', value: String(value), checked, ...attributes }),
    ];
    return new Markup(printHtml(inputs), 'html');
  }

  /** The button for one value, whose id is `form.idOf(field, value)`. `checked` makes it the default. */
  radio(field: string, value: string | number | boolean, { checked: byDefault, ...given }: Attributes = {}): Markup {
    const own = textOf(value);
    if (own === undefined) {
      const example = `form.control.radio('${field}', 'paid')`;
      throw new SlicewireError('INVALID', `control.radio gives one button, and takes its value, as in ${example}.`);
    }
    const id = given.id ?? new Field(this.#submission, field).idOfChoice(own);
    const checked = textOf(this.#submission.shown(field, byDefault ? own : undefined)) === own;
    return tag('input', { type: 'radio', ...this.#attributesOf(field, { ...given, id }), value: own, checked });
  }

  /** `prompt` is the label of an empty first choice. With `multiple` the field arrives as a list. */
  select(field: string, choices: Choices, { prompt, ...given }: Attributes & { prompt?: string } = {}): Markup {
    const name = new Field(this.#submission, field).name + (given.multiple ? '[]' : '');
    // A browser sends nothing for a list in which nothing is chosen.
    const isEmptied = given.multiple && !given.disabled && this.#submission.lacks(field);
    const chosen = isEmptied ? [] : itemsOf(this.#submission.shown(field, given.value)).map((item) => textOf(item));
    const pairs = [...(prompt === undefined ? [] : [['', prompt] as const]), ...pairsOf(choices)];
    const items = pairs.map(([value, text]) => tag('option', { value, selected: chosen.includes(value) }, text));
    return tag('select', this.#attributesOf(field, { name, ...given }), items);
  }

  #input(field: string, given: Attributes): Markup {
    const attributes = this.#attributesOf(field, given);
    const type = String(given.type).toLowerCase();
    const isBlank = type === 'password' || type === 'file';
    const value = isBlank ? undefined : textOf(this.#submission.shown(field, given.value), type);
    return tag('input', { ...attributes, value });
  }

  #attributesOf(field: string, given: Attributes): Attributes {
    const misplaced = ['label', 'hint'].find((option) => given[option] !== undefined);
    if (misplaced) {
      const fix = 'Write it in your markup, or call the method on the form instead of on form.control.';
      throw new SlicewireError('INVALID', `The bare control for '${field}' takes no ${misplaced}. ${fix}`);
    }
    return new Field(this.#submission, field).attributes(given, this.#noteIds);
  }
}
