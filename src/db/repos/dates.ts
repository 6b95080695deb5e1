import { types } from 'node:util';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const MONTH_NAME = `(?<month>${MONTHS.join('|')})[a-z]{0,6}`;
/** ISO 8601 first. `new Date` alone would find a date in 'hello 1'. */
const FORMS = [
  /^(?<year>\d{4})[-/](?<month>\d\d?)[-/](?<day>\d\d?)(?!\d)/,
  /^(?<month>\d\d?)\/(?<day>\d\d?)\/(?<year>\d{4})(?!\d)/,
  new RegExp(`^([a-z]{3,9},? )?(?<day>\\d\\d?)[ -]${MONTH_NAME}[ -](?<year>\\d{4})(?!\\d)`, 'i'),
  new RegExp(`^([a-z]{3,9},? )?${MONTH_NAME} (?<day>\\d\\d?),? (?<year>\\d{4})(?!\\d)`, 'i'),
];

/** The moment that a value names, if it names one. Text with no zone is in local time, also if it has no time. */
export function toMoment(value: unknown): Date | undefined {
  const moment = typeof value === 'string' ? parseMoment(value) : types.isDate(value) ? new Date(value) : undefined;
  const year = moment?.getUTCFullYear() ?? NaN;
  return year >= 1 && year <= 9999 ? moment : undefined;
}

/** The day that a value names, as YYYY-MM-DD. Of text it is the day as written, whatever time and zone follow. */
export function toDay(value: unknown, isUtc = false): string | undefined {
  const moment = toMoment(value);
  if (!moment) return undefined;
  if (typeof value === 'string') return splitDay(value)?.day;
  return isUtc
    ? moment.toISOString().slice(0, 10)
    : dayText(moment.getFullYear(), moment.getMonth() + 1, moment.getDate());
}

function parseMoment(text: string): Date | undefined {
  // A year or a month stands for its first day.
  const parts = splitDay(/^\d{4}(-\d\d)?$/.test(text) ? `${text}-01-01`.slice(0, 10) : text);
  if (!parts) return undefined;
  return new Date(parts.time === '' ? `${parts.day}T00:00` : text);
}

function splitDay(text: string): { day: string; time: string } | undefined {
  for (const form of FORMS) {
    const match = form.exec(text);
    if (!match) continue;
    const { year, month, day: dayOfMonth } = match.groups!;
    const day = dayText(Number(year), MONTHS.indexOf(month!.toLowerCase()) + 1 || Number(month), Number(dayOfMonth));
    // `Date` rolls 30 February over into March.
    const exists = new Date(day).getUTCDate() === Number(dayOfMonth);
    return exists ? { day, time: text.slice(match[0].length) } : undefined;
  }
  return undefined;
}

function dayText(year: number, month: number, day: number): string {
  return `${String(year).padStart(4, '0')}-${String(month).padStart(2, '0')}-${String(day).padStart(2, '0')}`;
}
