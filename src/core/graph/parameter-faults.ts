import type { Blueprint } from '../classes/blueprint';
import { ownOptionsOf } from '../classes/component-options';
import { placeOf, type Dependency } from '../classes/dependency';
import { lines, plain, quote } from '../errors/wording';
import type { Fault } from '../modules/fault';
import type { SliceNode } from '../modules/slice-node';
import type { Class } from '../tokens/tokens';

// What the linker says of a parameter or field that it cannot link.

/** Says that something other than a token was given for a dependency of `owner`. */
export function undefinedToken(owner: string, dependency: Dependency): Pick<Fault, 'code' | 'summary' | 'fix'> {
  const { at, given, byType } = dependency;
  const notAClass = byType && 'Its type is no class, or was not emitted: a union or an interface needs @Inject(token).';
  return {
    code: 'UNDEFINED_TOKEN',
    summary: `The token for ${placeOf(at)} of ${owner} is ${quote(given)}.`,
    fix:
      given === undefined
        ? lines(
            notAClass,
            `${byType ? 'Or two files' : 'Two files probably'} import each other. Name the class with forwardRef(() => TheClass).`,
          )
        : 'Give a key, a symbol or a class.',
  };
}

/** The position is that of a base's parameter, which the class's own constructor may not have. */
export function leftToBase(fault: Fault, { Class, owner }: Blueprint): Fault {
  if (owner?.original!.prototype !== Class.prototype) return fault;
  return { ...fault, summary: `${fault.summary} A base of ${plain(Class)} needs it, since super() does not pass it.` };
}

export function unknownArgument(slice: SliceNode, { Class, owner }: Blueprint, at: number): Fault {
  const emittedTypes = owner!.parameterTypes;
  const isPlainValue = typeof emittedTypes?.[at] === 'function' && (emittedTypes[at] as Class).name !== 'Object';
  const decorated = ownOptionsOf(Class) !== undefined;
  const fix = emittedTypes
    ? lines(
        'Its type is not a class. Add @Inject(token) to it, or give it a default value.',
        isPlainValue &&
          'If it is optional, as in region?: string, add @Optional(): the question mark is lost in compiling.',
        // tsc emits this for a class whose file has not finished loading; SWC for a parameter without a type.
        emittedTypes[at] === undefined &&
          'If it is typed as a class, two files import each other: use @Inject(forwardRef(() => TheClass)).',
      )
    : decorated
      ? 'The compiler emitted no types. Add @Inject(token) to it, or turn on emitDecoratorMetadata.'
      : `Add @Injectable() to ${plain(Class)}, and @Inject(token) to each parameter that is not typed as a class.`;
  return {
    code: 'UNKNOWN_ARGUMENT',
    slice,
    summary: `Nothing says what to pass as ${placeOf(at)} of ${plain(Class)}.`,
    fix,
    at,
  };
}
