import { escape, unescape } from 'node:querystring';
import { Pattern, type RouteConstraints, type Variable } from './pattern';

/** A URL, cut where a prefix ends. */
export interface PrefixMatch {
  /** The part of the path that the prefix matched. */
  readonly base: string;
  /** The rest, with the query. It is empty, or starts with `/` or `?`. */
  readonly rest: string;
  readonly params: Record<string, string>;
}

type Segment = readonly (string | Variable)[];

/**
 * The path that middleware covers. In doubt a URL counts as below it, since a variable, a glob or a file server may
 * take several spellings for the same path.
 */
export class Prefix {
  readonly path: string;
  readonly #texts: readonly string[];
  readonly #segments: readonly Segment[];

  constructor(path: string, constraints: RouteConstraints = {}) {
    this.path = new Pattern(path).path;
    this.#texts = segmentsOf(this.path);
    this.#segments = this.#texts.map((text) => {
      const names = new Pattern(text).variables.map(({ name }) => name);
      const own = Object.entries(constraints).filter(([name]) => names.includes(name));
      const [first, ...others] = new Pattern(text, Object.fromEntries(own)).parts;
      return [(first as string).slice(1), ...others];
    });
  }

  match(url: string): PrefixMatch | undefined {
    const [, path = '', query = ''] = /^(?:https?:\/\/[^/?#]*)?([^?#]*)(.*)$/is.exec(url)!;
    const found = this.#matchPath(path, query);
    return found ?? (/[%\\]|\/[/.]/.test(path) ? this.#matchPath(asFilePath(path), query) : undefined);
  }

  /** Whether every URL of a declared path is at or below this one. */
  includes(path: string): boolean {
    const theirs = segmentsOf(path);
    return this.#texts.every((_, index) => index < theirs.length && this.#takes(index, theirs[index]!));
  }

  /** The part of a route's path at which it meets this prefix, if any of its URLs is below it. */
  meet(path: string, takesAllBelow: boolean): string[] | undefined {
    const theirs = segmentsOf(path);
    const shared: string[] = [];
    for (const [index, own] of this.#texts.entries()) {
      const other = theirs[index];
      if (other === undefined ? takesAllBelow : other.startsWith('*')) return [...shared, ...this.#texts.slice(index)];
      if (other === undefined || !(hasVariable(other) || this.#takes(index, other))) return undefined;
      shared.push(hasVariable(other) ? own : other);
    }
    return shared;
  }

  #takes(index: number, declared: string): boolean {
    if (hasVariable(declared)) return hasVariable(this.#texts[index]!);
    return matchSegment(this.#segments[index]!, declared, {});
  }

  #matchPath(path: string, query: string): PrefixMatch | undefined {
    const sent = path.split('/', this.#segments.length + 1).slice(1);
    if (sent.length < this.#segments.length) return undefined;
    const params: Record<string, string> = {};
    if (!this.#segments.every((parts, index) => matchSegment(parts, unescape(sent[index]!), params))) return undefined;
    const base = sent.map((segment) => `/${segment}`).join('');
    return { base, rest: path.slice(base.length) + query, params };
  }
}

export function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean);
}

function hasVariable(segment: string): boolean {
  return /:[A-Za-z_]|\*/.test(segment);
}

/** The path as a file server reads it: decoded first, and only then cut into segments and resolved. */
function asFilePath(path: string): string {
  const segments: string[] = [];
  for (const segment of unescape(path).split(/[/\\]/)) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  return `/${segments.map((segment) => escape(segment)).join('/')}`;
}

/** `parts` are fixed text and variables in turn, with text at both ends. Case is ignored, as by Express's `use`. */
function matchSegment(parts: Segment, text: string, params: Record<string, string>): boolean {
  // İ is the one letter that grows in lower case, which would shift the positions.
  const fold = (given: string): string => given.replaceAll('İ', 'i').toLowerCase();
  const [folded, first] = [fold(text), fold(parts[0] as string)];
  if (!folded.startsWith(first)) return false;
  let at = first.length;
  for (let index = 1; index < parts.length; index += 2) {
    const { name, whole } = parts[index] as Variable;
    const after = fold(parts[index + 1] as string);
    const end = index === parts.length - 2 ? text.length - after.length : folded.indexOf(after, at + 1);
    if (end <= at || !folded.startsWith(after, end)) return false;
    params[name] = text.slice(at, end);
    if (whole && !whole.test(params[name])) return false;
    at = end + after.length;
  }
  return at === text.length;
}
