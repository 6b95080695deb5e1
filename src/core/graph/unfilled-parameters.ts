import { parametersOf, type Blueprint } from '../classes/blueprint';
import type { ClassMetadata } from '../classes/class-metadata';
import { syntaxOf } from '../classes/class-syntax';
import { placeOf } from '../classes/dependency';
import type { SourceToken } from '../classes/source-tokens';
import { plain, quote } from '../errors/wording';
import type { Binding } from '../modules/binding';
import type { Fault } from '../modules/fault';
import type { SliceNode } from '../modules/slice-node';
import type { Token } from '../tokens/tokens';
import type { Graph } from './graph';

// Once compiled, a dependency whose type was lost looks just like an optional plain argument. What tells them apart is
// its name: `db` beside a visible `Db` is surely a dependency, and so a problem. Any other gets a warning at most.

export interface Unfilled {
  readonly fault: Fault;
  readonly isCertain: boolean;
}

const TESTS_BEFORE: readonly SourceToken[] = ['!', 'typeof', '...', 'if'];
const TESTS_AFTER: readonly SourceToken[] = ['?.', '??', '||', '&&', '?', '==', '===', '!=', '!=='];

/** The parameters that will be undefined, though the class seems to expect them to be injected. */
export function unfilledParameters(graph: Graph, { slice, rules }: Binding, blueprint: Blueprint): Unfilled[] {
  // An adapter has said what to pass.
  if (rules?.dependencies) return [];
  const { owner, Class } = blueprint;
  if (!owner || (!owner.parameters && (owner.options || owner === blueprint.lineage[0]))) return [];
  const Owner = owner.original!;
  const found: Unfilled[] = [];
  for (let at = 0; at < Math.max(Owner.length, owner.parameters?.length ?? 0); at++) {
    if (parametersOf(owner)[at] || blueprint.unknownArguments.includes(at) || hasPlainType(owner, at)) continue;
    const mark = owner.parameters?.[at];
    if (!mark && at >= Owner.length) continue;
    const name = syntaxOf(Owner)?.constructorSyntax?.parameterNames[at];
    const namesake = name === undefined ? undefined : tokenNamed(graph, slice, name);
    const token = namesake === undefined ? 'token' : quote(namesake);
    const report = (summary: string, fix: string, isCertain: boolean): void =>
      void found.push({ fault: { code: 'UNKNOWN_ARGUMENT', slice, summary, fix, at }, isCertain });

    if (mark) {
      if (namesake === undefined && (mark.fromNest || !owner.parameterTypes)) continue;
      report(
        `The @Optional() ${placeOf(at)} of ${plain(Owner)} is never injected: a union, an interface or a type that was not emitted names no token.`,
        `Add @Inject(${token}) to it. If it is a plain argument, give it a default value in place of @Optional().`,
        typeof namesake === 'function' && !mark.fromNest && at < Owner.length,
      );
    } else if (name !== undefined && !isTested(syntaxOf(Owner)!.body, name)) {
      const isStored = isStoredInAField(syntaxOf(Owner)!.constructorSyntax!.tokens, name);
      if (!isStored && namesake === undefined) continue;
      report(
        `${plain(Class)} inherits its constructor from ${plain(Owner)}, which has no decorator, so nothing says what to pass as ${name}.`,
        `Add @Injectable() to ${plain(Owner)}, or give ${plain(Class)} a constructor that calls super().`,
        isStored && namesake !== undefined,
      );
    }
  }
  return found;
}

/** Such as `string` or `Date`. Compilers emit `Object`, or nothing, for a type that they cannot name. */
function hasPlainType({ parameterTypes }: ClassMetadata, at: number): boolean {
  const type = parameterTypes?.[at];
  return typeof type === 'function' && type.name !== 'Object';
}

/** The visible class, or else key, that a parameter is named after. */
function tokenNamed(graph: Graph, slice: SliceNode, parameter: string): Token | undefined {
  const wanted = parameter.replace(/^_/, '').toLowerCase();
  const tokens = graph.tokens(slice, (token) => plain(token).split('.').at(-1)!.toLowerCase() === wanted);
  const [first] = tokens;
  const { recipe } = (first !== undefined && graph.find(slice, first)) || {};
  const Class = recipe?.kind === 'class' && graph.find(slice, recipe.Class) ? recipe.Class : undefined;
  return tokens.find((token) => typeof token === 'function') ?? Class ?? first;
}

/** `this.name = name`, which is also what TypeScript makes of `constructor(private name: T)`. */
function isStoredInAField(body: readonly SourceToken[], name: string): boolean {
  return body.some(
    (token, index) =>
      token === name &&
      body[index - 1] === '=' &&
      body[index - 4] === 'this' &&
      [';', ',', undefined].includes(body[index + 1] as string),
  );
}

/** Whether the class ever allows for a variable or field of this name being undefined. */
function isTested(tokens: readonly SourceToken[], name: string): boolean {
  return tokens.some((token, index) => {
    if (typeof token === 'object') {
      const isCondition = tokens[index - 1] === 'if' && token.tokens.at(-1) === name;
      return isCondition || isTested(token.tokens, name);
    }
    const before = tokens[index - (tokens[index - 1] === '.' ? 3 : 1)];
    const isWhole = tokens[index + 1] !== '.';
    return token === name && ((isWhole && TESTS_BEFORE.includes(before!)) || TESTS_AFTER.includes(tokens[index + 1]!));
  });
}
