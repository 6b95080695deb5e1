import { SlicewireError } from '../../index';
import { fieldKindsOf, validateSync, type ValidationErrors } from '../../validation/index';
import { statedTypesOf, type Field } from './setting';

export type SettingsClass = new () => Record<string, unknown>;

export interface ParsedSettings {
  readonly value: Record<string, unknown>;
  readonly errors: ValidationErrors;
}

function splitList(text: string): string[] {
  return text.split(/[,\n]/).flatMap((item) => item.trim() || []);
}

/** Whether splitting would leave brackets or quotes in the items. `[::1]` is an address. */
export function looksLikeJsonList(text: string): boolean {
  return splitList(text).some((item) => /^["']|^\[(?![\da-f]*:[\da-f:.]*\])/i.test(item));
}

/** Converts and validates the variables' texts. */
export function parseSettings(Settings: SettingsClass, texts: ReadonlyMap<Field, string>): ParsedSettings {
  const types = statedTypesOf(Settings);
  const attempt = (isList: (field: Field) => boolean): ParsedSettings => {
    const kinds = fieldKindsOf(Settings, types);
    // Spaces around a number are no part of it, and a rule such as `@IsPort` would refuse them.
    const trim = ({ name }: Field, text: string): string => (kinds.get(name) === 'converted' ? text.trim() : text);
    const input = [...texts].map(([field, text]) => [field.name, isList(field) ? splitList(text) : trim(field, text)]);
    return validateSync(Settings, Object.fromEntries(input), { types });
  };
  try {
    const first = attempt(({ isList }) => isList);
    // Without emitted types, only a rule such as `each: true` shows that a field is a list. Its text then comes back as
    // a single item, and has to be split and read again.
    const isUnsplit = (field: Field): boolean => {
      const value = first.value[field.name];
      return (
        !field.isList && Array.isArray(value) && value.length === 1 && [texts.get(field), undefined].includes(value[0])
      );
    };
    return [...texts.keys()].some(isUnsplit) ? attempt((field) => field.isList || isUnsplit(field)) : first;
  } catch (error) {
    if (error instanceof SlicewireError && error.code !== 'CONSTRUCTION_FAILED') throw error;
    const thrown = error instanceof Error ? `${error.name}: ${error.message}` : String(error);
    return { value: new Settings(), errors: { '': [`a rule or transform threw ${thrown}`] } };
  }
}
