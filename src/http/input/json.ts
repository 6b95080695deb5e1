import { tooDeep, tooWide, type Limits } from './limits';
import { malformed } from './malformed';
import { decodeDocument } from './text';
import { isUnsafeKey } from './unsafe-keys';

export function parseJson(bytes: Buffer, charset: string | undefined, limits: Limits): unknown {
  const text = decodeDocument(bytes, charset);
  if (text === '') return {};
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw malformed('body', `is not valid JSON: ${(cause as Error).message}`, cause);
  }
  if (typeof value !== 'object' || value === null) throw malformed('body', 'must be a JSON object or array');
  checkAndClean(value, 1, limits);
  return value;
}

/** Holds a value to the limits and drops its unsafe keys. Returns how many fields it would take in a form. */
function checkAndClean(value: object, depth: number, limits: Limits): number {
  if (depth > limits.depth) throw tooDeep('body', limits);
  let fields = 0;
  if (Array.isArray(value)) {
    for (const item of value as unknown[]) {
      fields += typeof item === 'object' && item !== null ? checkAndClean(item, depth + 1, limits) : 1;
      if (fields > limits.jsonFields) throw tooWide('body', { fields: limits.jsonFields });
    }
  } else {
    const record = value as Record<string, unknown>;
    for (const key of Object.keys(record)) {
      const item = record[key];
      fields += typeof item === 'object' && item !== null ? checkAndClean(item, depth + 1, limits) : 1;
      if (fields > limits.jsonFields) throw tooWide('body', { fields: limits.jsonFields });
      if (isUnsafeKey(key, item)) delete record[key];
    }
  }
  return fields || 1;
}
