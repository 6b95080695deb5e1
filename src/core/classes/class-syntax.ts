import type { Class } from '../tokens/tokens';
import { isBracketed, splitAtCommas, tokenize, type SourceToken } from './source-tokens';

// Decorators cannot see whether a class has a constructor of its own, or what it passes to `super()`. Its source can.

/** What the source of a class says. */
export interface ClassSyntax {
  readonly hasBase: boolean;
  /** The name after `extends`, if that is one plain identifier. */
  readonly baseName: string | undefined;
  /** Undefined if the class declares no constructor. */
  readonly constructorSyntax: ConstructorSyntax | undefined;
  readonly body: readonly SourceToken[];
}

export interface ConstructorSyntax {
  /** Undefined for a parameter that is destructured. */
  readonly parameterNames: readonly (string | undefined)[];
  /** Whether it only hands its arguments on, as `constructor(...args) { super(...args); }` does. */
  readonly forwardsArguments: boolean;
  /** Whether `super()` may be given a value in this position. */
  passesToSuper(index: number): boolean;
  /** Its parameters and its body. */
  readonly tokens: readonly SourceToken[];
}

type Arguments = SourceToken[][];

const parsed = new WeakMap<Class, ClassSyntax | undefined>();

export function sourceOf(fn: object): string {
  return Function.prototype.toString.call(fn);
}

/** Undefined for a function that is not written as a class: one that is native, compiled to ES5, or a wrapper. */
export function syntaxOf(Class: Class): ClassSyntax | undefined {
  if (!parsed.has(Class)) parsed.set(Class, parseClass(sourceOf(Class)));
  return parsed.get(Class);
}

/** Whether constructing a class only assigns fields, and so cannot reach any other code. */
export function onlyAssignsFields(Class: Class): boolean {
  const { body, constructorSyntax, hasBase } = syntaxOf(Class) ?? {};
  if (!body || hasBase || body.includes('set')) return false;
  const isMethodPart = (index: number): boolean => isBracketed(body[index], '(') && isBracketed(body[index + 1], '{');
  const fields = body.filter((_, index) => !isMethodPart(index) && !isMethodPart(index - 1));
  return !mayCall([...fields, ...(constructorSyntax?.tokens ?? [])]);
}

function mayCall(tokens: readonly SourceToken[]): boolean {
  return tokens.some((token) =>
    typeof token === 'string' ? token === 'new' || token === '`' : token.open === '(' || mayCall(token.tokens),
  );
}

function parseClass(source: string): ClassSyntax | undefined {
  if (!/^class\b/.test(source)) return undefined;
  const head = tokenize(source);
  const body = head.pop();
  if (!isBracketed(body, '{')) return undefined;
  const base = head.at(-2) === 'extends' ? head.at(-1) : undefined;
  return {
    hasBase: head.includes('extends'),
    baseName: typeof base === 'string' ? base : undefined,
    constructorSyntax: parseConstructor(body.tokens),
    body: body.tokens,
  };
}

function parseConstructor(members: readonly SourceToken[]): ConstructorSyntax | undefined {
  for (const [index, name] of members.entries()) {
    if (typeof name !== 'string' || !/^["']?constructor["']?$/.test(name) || members[index - 1] === 'static') continue;
    const [list, body] = members.slice(index + 1, index + 3);
    if (!isBracketed(list, '(') || !isBracketed(body, '{')) continue;
    const parameters = splitAtCommas(list.tokens);
    const calls = superCallsIn(body.tokens);
    const rest = parameters[0]?.[0] === '...' ? parameters[0][1] : undefined;
    const takesNoneItself = parameters.length === 0 || rest !== undefined;
    return {
      parameterNames: parameters.map(([first]) => (typeof first === 'string' && first !== '...' ? first : undefined)),
      forwardsArguments: takesNoneItself && calls.length > 0 && calls.every((args) => spreadsAll(args, rest)),
      passesToSuper: (position) => calls.length === 0 || calls.some((args) => mayPass(args, position)),
      tokens: [...list.tokens, ';', ...body.tokens],
    };
  }
  return undefined;
}

function superCallsIn(tokens: readonly SourceToken[]): Arguments[] {
  const calls: Arguments[] = [];
  // The body of a class inside the constructor has `super()` calls of its own.
  let isInClassHead = false;
  for (const [index, token] of tokens.entries()) {
    const previous = tokens[index - 1];
    if (token === 'class' && previous !== '.' && tokens[index + 1] !== ':') isInClassHead = true;
    if (typeof token === 'string') continue;
    if (isInClassHead && token.open === '{') isInClassHead = false;
    else if (previous === 'super' && token.open === '(') calls.push(splitAtCommas(token.tokens));
    else calls.push(...superCallsIn(token.tokens));
  }
  return calls;
}

function spreadsAll(args: Arguments, rest: SourceToken | undefined): boolean {
  const [dots, name, ...more] = args[0] ?? [];
  return args.length === 1 && dots === '...' && more.length === 0 && (name === 'arguments' || name === rest);
}

function mayPass(args: Arguments, position: number): boolean {
  if (args.slice(0, position + 1).some(([first]) => first === '...')) return true;
  const argument = args[position];
  return argument !== undefined && !['undefined', 'void 0'].includes(argument.join(' '));
}
