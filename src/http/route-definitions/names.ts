/** `joinNames('edit', '', 'book')` is `'editBook'`. */
export function joinNames(...names: readonly string[]): string {
  const [first = '', ...rest] = names.filter(Boolean);
  return first + rest.map((name) => name[0]!.toUpperCase() + name.slice(1)).join('');
}

/** The fixed words of a path: `/:locale/help-desk` is `'helpDesk'`. */
export function nameOfPath(path: string): string {
  const fixed = String(path).replace(/[:*]\w+/g, '');
  return joinNames(...fixed.split(/[^\p{L}\p{N}]+/u));
}
