import { invalid } from '../errors/invalid';

/**
 * What the whole value of each of a path's variables must match.
 *
 * @example
 * const constraints: RouteConstraints = { id: /\d+/ };
 */
export type RouteConstraints = Readonly<Record<string, RegExp>>;

export interface Variable {
  readonly name: string;
  readonly isGlob: boolean;
  /** Its name in the shape. */
  readonly slot: string;
  /** The constraint, made to match whole values. */
  readonly whole: RegExp | undefined;
}

const VARIABLE = /(:[A-Za-z_]\w*|\*(?:[A-Za-z_]\w*)?)/;

/** A route's path: fixed text, `:variables`, and perhaps a `*glob` at the end. */
export class Pattern {
  readonly path: string;
  readonly parts: readonly (string | Variable)[];
  readonly variables: readonly Variable[];
  /** The path for find-my-way. Its variables are numbered, so paths that match the same URLs have one shape. */
  readonly shape: string;

  constructor(
    path: string,
    readonly constraints: RouteConstraints = {},
  ) {
    this.path = joinPaths(path);
    const pieces = this.path.split(VARIABLE);
    this.parts = pieces.map((piece, index) => (index % 2 === 0 ? piece : this.#variable(piece, pieces, index)));
    this.variables = this.parts.filter((part) => typeof part !== 'string');
    this.shape = this.parts
      .map((part) => {
        if (typeof part === 'string') return part.replaceAll(':', '::');
        return part.isGlob ? '*' : `:${part.slot}`;
      })
      .join('');
    this.#check();
  }

  #variable(piece: string, pieces: readonly string[], index: number): Variable {
    const isGlob = piece.startsWith('*');
    const name = piece.slice(1) || 'path';
    const isLast = index === pieces.length - 2 && pieces[index + 1] === '';
    if (isGlob && !(isLast && pieces[index - 1]!.endsWith('/'))) this.#refuse('A glob must be the whole last segment');
    if (!isLast && !/^[-./(?]/.test(pieces[index + 1]!)) this.#refuse("Only '/', '.' or '-' may follow a variable");
    const constraint = Object.hasOwn(this.constraints, name) ? this.constraints[name] : undefined;
    // With g or y a regular expression has a memory, and with m its anchors would take one line for the whole.
    const whole =
      constraint?.source === undefined
        ? undefined
        : new RegExp(`^(?:${constraint.source})$`, constraint.flags.replace(/[gym]/g, ''));
    return { name, isGlob, slot: isGlob ? '*' : `v${(index - 1) / 2}`, whole };
  }

  #check(): void {
    if (/[(){}?#]/.test(this.path))
      this.#refuse(
        'It may not hold ( ) { } ? or #. Use constraints for a pattern, and two routes for an optional part',
      );
    const names = this.variables.map(({ name }) => name);
    if (new Set(names).size < names.length) this.#refuse('Two of its variables have the same name');
    if (names.includes('__proto__')) this.#refuse('A variable cannot be named __proto__');
    for (const name of Object.keys(this.constraints)) {
      if (!names.includes(name)) this.#refuse(`It has no variable '${name}' to constrain`);
      if (!this.variables[names.indexOf(name)]!.whole) this.#refuse(`The constraint on '${name}' must be a RegExp`);
    }
  }

  #refuse(reason: string): never {
    throw invalid(`The path '${this.path}' is not valid. ${reason}.`);
  }
}

/** One path with a slash at its start, and none doubled or at its end. */
export function joinPaths(...paths: readonly string[]): string {
  if (paths.some((path) => typeof path !== 'string')) throw invalid("A route's path must be text, such as '/books'.");
  return `/${paths.join('/').split('/').filter(Boolean).join('/')}`;
}

/** The paths that Nest's optional parts stand for: `books{/:id}` and `books/:id?` are `books` and `books/:id`. */
export function variantsOf(path: string): string[] {
  const [, before, braced, marked, after] = /^(.*?)(?:\{([^{}]*)\}|(\/:\w+)\?)(.*)$/.exec(path) ?? [];
  if (before === undefined) return [path];
  return [before + after, before + (braced ?? marked) + after].flatMap(variantsOf);
}
