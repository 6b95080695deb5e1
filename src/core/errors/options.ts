import { SlicewireError } from './errors';
import { didYouMean } from './suggestions';
import { warn } from './warnings';
import { quote } from './wording';

/** The warnings given so far. A function that is called for each request should not repeat one. */
const warned = new Set<string>();
const MOST_WARNINGS = 1000;

/**
 * Throws `INVALID` unless `options` is an object with only known keys, so that a misspelt one cannot pass in silence.
 * With `{ unrelated: 'warn' }` it throws only for a misspelling of an option that was not given, and warns of the rest.
 *
 * @example
 * checkOptions('mailer()', { hots: 'smtp' }, ['host', 'port']); // mailer() has no option 'hots'. Did you mean 'host'?
 */
export function checkOptions(
  owner: string,
  options: unknown,
  known: readonly string[],
  policy?: { readonly unrelated?: 'refuse' | 'warn' },
): void {
  const report = policy?.unrelated === 'warn' ? warnOnce : refuse;
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    return report(`${owner} takes an object of options.${listOf(known)}`);
  }
  for (const name of Object.keys(options)) {
    if (known.includes(name)) continue;
    const candidates = report === refuse ? known : known.filter((option) => !(option in options));
    const suggestion = didYouMean(name, candidates);
    (suggestion ? refuse : report)(`${owner} has no option ${quote(name)}.${suggestion || listOf(known)}`);
  }
}

function listOf(known: readonly string[]): string {
  return ` Its options are ${known.join(', ')}.`;
}

function refuse(message: string): void {
  throw new SlicewireError('INVALID', message);
}

function warnOnce(message: string): void {
  if (warned.has(message) || warned.size >= MOST_WARNINGS) return;
  warned.add(message);
  warn('UNKNOWN_OPTION', message);
}
