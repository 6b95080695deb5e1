import { REDACTED } from '../support/secrets';
import type { ValidationErrors } from '../../validation/index';
import type { Field } from './setting';

const WITHHELD = 'the message is left out, since it may show a secret';

/**
 * Removes secrets from validation errors. A message may hold a partial or altered secret, which a search would miss. So
 * the rules run again on decoy values, and a message is kept only if it comes out the same.
 */
export function withoutSecrets(
  errors: ValidationErrors,
  secrets: ReadonlyMap<Field, string>,
  errorsFor: (decoys: ReadonlyMap<Field, string>) => ValidationErrors,
): ValidationErrors {
  if (secrets.size === 0 || Object.keys(errors).length === 0) return errors;
  const decoys = new Map([...secrets].map(([field, text]) => [field, decoyOf(text)]));
  const others = Object.values(errorsFor(decoys)).flat();
  const maskedOthers = others.map((message) => mask(message, decoys));
  const censor = (message: string): string => {
    if (others.includes(message)) return message;
    const masked = mask(message, secrets);
    return maskedOthers.includes(masked) ? masked : WITHHELD;
  };
  return Object.fromEntries(Object.entries(errors).map(([path, messages]) => [path, messages.map(censor)]));
}

/** Text of the same length and shape, so that it breaks the same rules. */
function decoyOf(text: string): string {
  const wrapped: Record<string, string> = { z: 'a', Z: 'A', 9: '0' };
  const decoy = text.replace(/[\p{L}\p{N}]/gu, (old) => wrapped[old] ?? String.fromCodePoint(old.codePointAt(0)! + 1));
  return decoy === text ? 'x'.repeat(text.length) : decoy;
}

function mask(message: string, texts: ReadonlyMap<Field, string>): string {
  const longestFirst = [...texts.values()].sort((a, b) => b.length - a.length);
  return longestFirst.reduce((masked, text) => masked.replaceAll(text, REDACTED), message);
}
