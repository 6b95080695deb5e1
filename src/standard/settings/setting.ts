import { checkOptions, createMarker, type Class, type MemberDecorator } from '../../index';
import type { FieldType, FieldTypes } from '../../validation/index';
import { checkChoice } from '../support/check-choice';
import { wordPattern } from '../support/words';

/**
 * The options of `@Setting`.
 *
 * @example
 * class Settings { @Setting({ env: 'STRIPE_KEY', secret: true }) paymentKey!: string; }
 */
export interface SettingOptions {
  /** The variable's name. Defaults to the field's, as in `BASE_URL` for `baseUrl`. */
  readonly env?: string;
  /** Keeps the value out of errors, logs, `inspect` and JSON. */
  readonly secret?: boolean;
  /** It may stay `undefined`. */
  readonly optional?: boolean;
  /** Defaults to the field's emitted type, else what its rules or its default imply, else text. */
  readonly type?: FieldType;
}

/** One field of a settings class. */
export interface Field extends SettingOptions {
  readonly name: string;
  readonly env: string;
  readonly isList: boolean;
}

const TYPES = ['string', 'number', 'bigint', 'boolean', 'date', 'url', 'list'];

/** The prototypes of the classes that `settings()` was given. */
const listed = new WeakSet<object>();

const marks = createMarker<SettingOptions>('Setting', {
  unread({ name, prototype }, slice, [field]) {
    const isConstructed = slice.components().some(({ Class }) => Class.prototype === prototype);
    // A ready instance of a listed class may be settings that were loaded elsewhere.
    if (!isConstructed && listed.has(prototype)) return undefined;
    return `@Setting on ${name}.${String(field)} is not filled from the environment, since the class is registered as a plain provider. Give it to standard({ settings: ${name} }) instead, or to settings(${name}) in a slice.`;
  },
});

export function noteListed(Settings: Class): void {
  listed.add(Settings.prototype);
}

/**
 * Reads a field from the environment or a .env file. A field without a default is required.
 *
 * @example
 * class Settings {
 *   @Setting() @Min(1) retryAttempts: number = 3; // RETRY_ATTEMPTS
 *   @Setting({ secret: true }) sessionSecret!: string;
 * }
 */
export function Setting(options: SettingOptions = {}): MemberDecorator {
  checkOptions('@Setting', options, ['env', 'secret', 'optional', 'type']);
  checkChoice('The type of a @Setting', [options.type].flat()[0], TYPES);
  return marks.mark(options);
}

export function fieldsOf(Settings: Class, defaults: Record<string, unknown>): Field[] {
  return marks.of(Settings).map(({ name: member, data }) => {
    const name = String(member);
    const { type, env = (name.match(wordPattern()) ?? [name]).join('_').toUpperCase() } = data;
    const emitted: Class | undefined = Reflect.getMetadata('design:type', Settings.prototype, name);
    const isList = type
      ? type === 'list' || Array.isArray(type)
      : [emitted, defaults[name]?.constructor].some((Class) => Class?.name === 'Array' || Class?.name === 'Set');
    return { ...data, name, env, isList };
  });
}

/** Each setting's `type` option, by its field's name. */
export function statedTypesOf(Settings: Class): FieldTypes {
  return Object.fromEntries(marks.of(Settings).map(({ name, data }) => [String(name), data.type]));
}

/** What is wrong with the class itself, whatever the environment holds. */
export function declarationFaults(Settings: Class): string[] {
  const found = marks.of(Settings);
  if (found.length === 0) return [`${Settings.name} has no settings. Mark its fields with @Setting().`];
  return found
    .filter(({ name }) => typeof name !== 'string' || name.startsWith('#') || name in Settings.prototype)
    .map(
      ({ name }) => `${Settings.name}.${String(name)} cannot be a setting. Use a plain field with a name of its own.`,
    );
}
