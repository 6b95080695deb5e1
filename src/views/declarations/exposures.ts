import { VIEW_CONTEXT_KEY } from '../../common/view-keys';
import { SlicewireError, checkOptions, createMarker, type Class, type MemberDecorator, type Slice } from '../../index';
import { decorate } from '../presenters/part';
import type { Rendering } from '../rendering/rendering';
import { isView } from './view-metadata';

/**
 * The options of `@Expose`.
 *
 * @example
 * @Expose({ needs: ['book'], layout: true })
 */
export interface ExposeOptions {
  /** Other exposures, which the method finds in its argument beside the input. */
  readonly needs?: readonly string[];
  /** Lets the layout see it too. */
  readonly layout?: boolean;
  /** Keeps it from the template, for other exposures to use. */
  readonly private?: boolean;
  /** The name of its part, if that is not its own name, or `false` for none. */
  readonly as?: string | false;
}

export type Exposures = ReadonlyMap<string, ExposeOptions>;

const marker = createMarker<ExposeOptions>('Expose', { unread: whyUnread });
const known = new WeakMap<Class, Exposures>();

/**
 * Gives a template a value by name. A method works it out from the input. A field passes the input of its name through,
 * and its own value is the default.
 *
 * @example
 * @Expose() page = 1;
 * @Expose({ needs: ['page'] }) books({ page }: { page: number }) { return this.repo.page({ page }); }
 */
export function Expose(options: ExposeOptions = {}): MemberDecorator {
  checkOptions('@Expose', options, ['needs', 'layout', 'private', 'as']);
  if (!Array.isArray(options.needs ?? []))
    throw new SlicewireError('INVALID', "@Expose takes needs as a list, such as ['book'].");
  return marker.mark(options);
}

/** A class's exposures and its bases', each after those that it needs. */
export function exposuresOf(Class: Class): Exposures {
  if (known.has(Class)) return known.get(Class)!;
  const declared = new Map(marker.of(Class).map(({ name, data }) => [String(name), data]));
  const sorted = new Map<string, ExposeOptions>();
  const add = (name: string, path: readonly string[]): void => {
    const options = declared.get(name);
    if (!options) {
      const message = `${Class.name}.${path.at(-1)} needs '${name}', which is not exposed. It has ${[...declared.keys()].join(', ')}.`;
      throw new SlicewireError('INVALID_EXPOSURE', message);
    }
    if (path.includes(name)) {
      const loop = [...path.slice(path.indexOf(name)), name].join(' → ');
      throw new SlicewireError('INVALID_EXPOSURE', `The exposures of ${Class.name} need each other: ${loop}.`);
    }
    if (sorted.has(name)) return;
    for (const need of options.needs ?? []) add(need, [...path, name]);
    sorted.set(name, options);
  };
  for (const name of declared.keys()) add(name, []);
  known.set(Class, sorted);
  return sorted;
}

/** Computes every exposure as soon as those that it needs are ready. A value in `given` replaces its exposure. */
export async function expose(
  owner: object,
  input: object,
  rendering: Rendering,
  given: object = {},
): Promise<[name: string, value: unknown, options: ExposeOptions][]> {
  const exposures = exposuresOf(owner.constructor as Class);
  const values = new Map<string, Promise<unknown>>();
  const valueOf = async (name: string, { needs = [] }: ExposeOptions): Promise<unknown> => {
    if (Object.hasOwn(given, name)) return Reflect.get(given, name);
    const member: unknown = Reflect.get(owner, name);
    if (typeof member !== 'function') {
      // The input may come from a request, so it must not replace the value of a getter.
      if (name in owner && !Object.hasOwn(owner, name)) return member;
      const passed: unknown = Reflect.get(input, name);
      return passed === undefined ? member : passed;
    }
    const argument: Record<string, unknown> = { ...input };
    for (const need of needs) argument[need] = await values.get(need);
    return member.call(owner, argument);
  };
  for (const [name, options] of exposures) {
    const { as: part = name } = options;
    const decorated = valueOf(name, options).then((value) => (part ? decorate(rendering, part, value) : value));
    values.set(name, decorated);
  }
  const settled = await Promise.all(values.values());
  return [...exposures].map(([name, options], index) => [name, settled[index], options]);
}

function whyUnread(
  { name, prototype }: Class,
  slice: Slice,
  [member]: readonly (string | symbol)[],
): string | undefined {
  if (isView(prototype)) return undefined;
  const isRead = slice.app
    .subtree()
    .flatMap((each) => each.components())
    .filter(
      ({ Class }) => Class.prototype === prototype || Object.prototype.isPrototypeOf.call(prototype, Class.prototype),
    )
    .some(({ Class, key }) => key === VIEW_CONTEXT_KEY || isView(Class.prototype));
  if (isRead) return undefined;
  return `@Expose on ${name}.${String(member)} reaches no template, since that class is neither a view nor the context. Mark it @View(), or remove @Expose.`;
}
