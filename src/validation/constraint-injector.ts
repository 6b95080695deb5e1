import { NotReadyError, dependenciesOf, type Constructor, type Slice, type Token } from '../index';
import type { ValidateOptions } from './options';
import type { Constraint } from './rule';

interface Source {
  get(token: Token): unknown;
  resolve(token: Token): Promise<unknown>;
}

/** Builds the injectable constraints of one validation, each when a rule first needs it. */
export class ConstraintInjector {
  #wired: Map<Constructor<Constraint>, Constraint | Promise<Constraint>> | undefined;

  constructor(
    private readonly options: ValidateOptions,
    private readonly canWait: boolean,
  ) {}

  constraint(Class: Constructor<Constraint>): Constraint | Promise<Constraint> {
    const wired = (this.#wired ??= new Map()).get(Class) ?? this.#wire(Class);
    this.#wired.set(Class, wired);
    return wired;
  }

  #wire(Class: Constructor<Constraint>): Constraint | Promise<Constraint> {
    const { slice, scope } = this.options;
    if (!slice) return new Class();
    const source = (scope ?? slice) as Source;
    try {
      if (slice.has(Class)) return source.get(Class) as Constraint;
      return slice.build(
        Class,
        tokensOf(Class, slice).map((token) => [token, source.get(token)] as const),
      );
    } catch (error) {
      if (!this.canWait || !(error instanceof NotReadyError)) throw error;
      return start(Class, slice, source);
    }
  }
}

async function start(Class: Constructor<Constraint>, slice: Slice, source: Source): Promise<Constraint> {
  if (slice.has(Class)) return (await source.resolve(Class)) as Constraint;
  const values = tokensOf(Class, slice).map(async (token) => {
    try {
      // Where `get` works it is used, because `resolve` would await a value that is itself a promise.
      return [token, source.get(token)] as const;
    } catch (error) {
      if (!(error instanceof NotReadyError)) throw error;
      return [token, await source.resolve(token)] as const;
    }
  });
  return slice.build(Class, await Promise.all(values));
}

/** The tokens that the class injects directly. A token that is not visible is left for `build` to report. */
function tokensOf(Class: Constructor<Constraint>, slice: Slice): Token[] {
  return dependenciesOf(Class).flatMap(({ token, kind }): Token[] => {
    if (kind === 'all') return slice.keys().filter((key) => key.startsWith(`${String(token)}.`));
    return kind === 'direct' && slice.has(token) ? [token] : [];
  });
}
