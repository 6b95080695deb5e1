import { relative } from 'node:path';
import { rememberSecret } from '../support/secrets';
import { withoutSecrets } from './hide-secrets';
import { looksLikeJsonList, parseSettings, type SettingsClass } from './parse';
import { freezeSettings } from './freeze';
import { fieldsOf, type Field } from './setting';
import { SettingsError, type SettingProblem } from './settings-error';
import { Sources, type FoundVariable } from './sources';
import { invertedFlag } from './untyped';

/** The frozen settings. Throws a `SettingsError` with all that is wrong with them. */
export function loadSettings(Class: new () => object, root: string, env: string): object {
  const Settings = Class as SettingsClass;
  const defaults = new Settings();
  const fields = fieldsOf(Settings, defaults);
  const sources = new Sources(root, env);
  const texts = new Map<Field, string>();
  const secrets = new Map<Field, string>();
  for (const field of fields) {
    const text = sources.find(field.env)?.value;
    const secret = field.secret ? String(text ?? defaults[field.name] ?? '') : '';
    if (text !== undefined) texts.set(field, text);
    if (secret !== '') secrets.set(field, secret);
  }

  const { value, errors: rawErrors } = parseSettings(Settings, texts);
  const errors = withoutSecrets(
    rawErrors,
    secrets,
    (decoys) => parseSettings(Settings, new Map([...texts, ...decoys])).errors,
  );
  const messagesOf = (owner: Field | undefined): string[] =>
    Object.entries(errors).flatMap(([path, messages]) =>
      fields.find(({ name }) => name === path.split('.')[0]) === owner ? messages : [],
    );
  const problems: SettingProblem[] = [
    ...sources.faults.map(({ source, fault }) => ({ message: `${source} ${fault}.` })),
    ...fields.flatMap((field) => {
      const fault = describeFault(Settings, field, sources.find(field.env), value[field.name], messagesOf(field), root);
      return fault ? { variable: field.env, message: `${field.env} ${fault}.` } : [];
    }),
    ...messagesOf(undefined).map((message) => ({ message: `${Settings.name} is invalid: ${message}.` })),
  ];
  for (const [{ name }, text] of secrets) for (const form of [text, value[name]].flat()) remember(form);
  if (problems.length > 0) throw new SettingsError(problems);
  return freezeSettings(value, fields);
}

/** Describes what is wrong with one setting, as the rest of a sentence that begins with its variable's name. */
function describeFault(
  Settings: SettingsClass,
  { name, optional, isList }: Field,
  found: FoundVariable | undefined,
  value: unknown,
  messages: readonly string[],
  root: string,
): string | undefined {
  const source = `(${found?.source ?? 'its default'})`;
  if (found?.fault) return `${source} ${found.fault}`;
  if (!found && value === undefined)
    return optional
      ? undefined
      : `is not set. ${Settings.name}.${name} needs it, from the environment or a .env file in ${folderName(root)}`;
  if (found && isList && looksLikeJsonList(found.value!))
    return `${source} must be a list such as a,b,c, without brackets, or quotes around its items`;
  const inverted = found && invertedFlag(Settings, name, found.value!);
  if (inverted) return `${source} ${inverted}`;
  const clauses = [...new Set(messages)].map((message) =>
    message.startsWith(`${name} `) ? message.slice(name.length + 1) : `is invalid: ${message}`,
  );
  return clauses.length > 0 ? `${source} ${clauses.join(', and ').replace(/\.$/, '')}` : undefined;
}

function folderName(root: string): string {
  return relative(process.cwd(), root) || 'the working directory';
}

function remember(secret: unknown): void {
  if (secret instanceof URL || ['string', 'number', 'bigint'].includes(typeof secret)) rememberSecret(String(secret));
}
