import { SlicewireError, type Class, type Finding } from '../../index';
import { fieldKindsOf } from '../../validation/index';
import { statedTypesOf } from './setting';

const FIX = "Give it a type, as in @Setting({ type: 'boolean' }), with 'string' for text";

/** The settings that are read as text only because a union, such as `boolean | undefined`, is emitted as `Object`. */
export function untypedSettings(Settings: Class): string[] {
  const types = statedTypesOf(Settings);
  const unions = Object.keys(types).filter(
    (name) => !types[name] && Reflect.getMetadata('design:type', Settings.prototype, name)?.name === 'Object',
  );
  if (unions.length === 0) return [];
  const kinds = fieldKindsOf(Settings, types);
  return unions.filter((name) => kinds.get(name) === 'untyped');
}

/** These are only warnings, since `string | undefined` looks the same and is read rightly. */
export function untypedWarnings(Settings: Class): Finding[] {
  try {
    return untypedSettings(Settings).map((name) => ({
      severity: 'warning',
      code: 'UNTYPED_SETTING',
      message: `${Settings.name}.${name} is read as text, because the compiler emits no type for a union.\n${FIX}.`,
    }));
  } catch (error) {
    // Reading the settings reports it, unless they are overridden.
    if (error instanceof SlicewireError) return [];
    throw error;
  }
}

/** The complaint about the text `false`, which an `if` would take for true. `off`, `no` or `0` may well be meant as text. */
export function invertedFlag(Settings: Class, name: string, text: string): string | undefined {
  if (!/^false$/i.test(text.trim()) || !untypedSettings(Settings).includes(name)) return undefined;
  return `would be read as text, which counts as true, because the type of ${Settings.name}.${name} is not known. ${FIX}`;
}
