const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** Parses an ISO date, in UTC unless it has a zone. Undefined for other text, and for a day that does not exist. */
export function readIsoDate(text: string): Date | undefined {
  const parts = ISO_DATE.exec(text.trim());
  if (!parts) return undefined;
  // Without a zone, Date would use the server's.
  const [, day, time = '00:00', zone = 'Z'] = parts;
  const date = new Date(`${day}T${time}${zone.length === 3 ? `${zone}:00` : zone.toUpperCase()}`);
  if (Number.isNaN(date.getTime())) return undefined;
  // Date turns 30 February into 2 March.
  return new Date(day!).toISOString().startsWith(day!) ? date : undefined;
}
