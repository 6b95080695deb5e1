import { SlicewireError } from '../../index';
import type { Attributes } from '../markup/tag';
import type { Submission } from './submission';

/** What one field is called in HTML, and the attributes that any control for it has. */
export class Field {
  readonly #path: string;
  readonly errors: string[];

  constructor(submission: Submission, field: string) {
    if (typeof field !== 'string')
      throw new SlicewireError('INVALID', "A field's name comes first, as in form.text('title').");
    this.#path = submission.pathOf(field);
    this.errors = submission.errorsOf(field);
  }

  /** `user.address.city` is `user[address][city]`. */
  get name(): string {
    return this.#path.replace(/\.([^.]*)/g, '[$1]');
  }

  get id(): string {
    return this.#path.replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-');
  }

  get errorId(): string {
    return `${this.id}-error`;
  }

  /** The id of one radio button. Punctuation is encoded, so that `C++` and `C#` get different ids. */
  idOfChoice(value: unknown): string {
    const encoded = String(value ?? '').replace(/[^\p{L}\p{N}-]/gu, (sign) => `_${sign.codePointAt(0)!.toString(16)}_`);
    return `${this.id}-is-${encoded}`;
  }

  /** `noteIds` name the elements that describe the control. By default that is the one with its errors, if it has any. */
  attributes({ value, aria, ...given }: Attributes, noteIds?: readonly string[]): Attributes {
    const isInvalid = this.errors.length > 0;
    // Add the caller's `aria-describedby` to ours, so that the errors stay tied to the field.
    const { describedby, ...otherAria } = (aria ?? {}) as Attributes;
    const descriptions = [given['aria-describedby'], describedby, noteIds ?? (isInvalid && this.errorId)];
    return {
      name: this.name,
      'aria-invalid': isInvalid || undefined,
      ...given,
      aria: otherAria,
      'aria-describedby': descriptions.flat().filter(Boolean).join(' ') || undefined,
      id: String(given.id ?? this.id),
    };
  }
}
