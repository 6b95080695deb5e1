import { VIEW_PART_PREFIX } from '../../common/view-keys';
import { SlicewireError } from '../../index';
import type { Markup } from '../markup/markup';
import type { ViewContext } from '../rendering/context';
import type { Rendering } from '../rendering/rendering';
import { RenderingMember, renderingOf } from '../rendering/rendering-member';
import type { Helpers } from './helpers';

/**
 * What a part has beside the members of its value.
 *
 * @example
 * get link() { return this.helpers.linkTo(this.value.title, '/books'); }
 */
export interface PartMembers<Value> {
  /** What it wraps. */
  readonly value: Value;
  readonly context: ViewContext;
  readonly helpers: Helpers;
  /** Renders a partial, which sees this part under the part's name. */
  render(partial: string, locals?: object): Markup;
  /** Wraps a value, such as one of its own attributes, in the part of that name. */
  decorate<Decorated = unknown>(name: string, value: unknown): Decorated;
}

const MAX_SHORTCUTS = 1_000;

/** Forwards unknown members to the value. Its proxy is last in the prototype chain, so a part's own members skip it. */
class Forwarding extends RenderingMember {}

let valueOf: (part: object) => unknown;
let fillPart: <T extends object>(part: T, name: string, value: unknown) => T;

class BasePart extends Forwarding implements PartMembers<unknown> {
  #name = '';
  #value: unknown;

  static {
    Object.defineProperty(this, 'name', { value: 'Part' });
    valueOf = (part) => (#value in part ? part.#value : undefined);
    fillPart = (part, name, value) => {
      (part as BasePart).#name = name;
      (part as BasePart).#value = value;
      return part;
    };
  }

  get value(): unknown {
    return this.#value;
  }

  get context(): ViewContext {
    return renderingOf(this).context;
  }

  get helpers(): Helpers {
    return renderingOf(this).helpers as Helpers;
  }

  render(partial: string, locals?: object): Markup {
    return renderingOf(this).templates.runPartial(partial, { [this.#name]: this, ...locals });
  }

  decorate<Decorated>(name: string, value: unknown): Decorated {
    return decorate(renderingOf(this), name, value) as Decorated;
  }

  toJSON(): unknown {
    return Object(this.#value).toJSON?.() ?? this.#value;
  }
}

function forward(part: object, name: PropertyKey): unknown {
  const value = valueOf(part) as Record<PropertyKey, unknown> | undefined;
  if (value === undefined) return Reflect.get(Object.prototype, name, part);
  const member = value[name];
  return typeof member === 'function' ? member.bind(value) : member;
}

let shortcuts = 0;

/** A proxy is slow, so a name that has been forwarded once gets an accessor. */
function addShortcut(name: string): void {
  shortcuts++;
  Object.defineProperty(Forwarding.prototype, name, {
    get(this: object) {
      return forward(this, name);
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, name, { value, writable: true, enumerable: true, configurable: true });
    },
  });
}

Object.setPrototypeOf(
  Forwarding.prototype,
  new Proxy(Object.create(RenderingMember.prototype), {
    get(_target, name, part) {
      const member = forward(part, name);
      if (member !== undefined && typeof name === 'string' && shortcuts < MAX_SHORTCUTS) addShortcut(name);
      return member;
    },
  }),
);

/**
 * The base of a class in `views/parts/`. It wraps the exposure of its name, and forwards to it what it does not define.
 *
 * @example
 * @Injectable()
 * export class BookPart extends Part<Book> {
 *   get byline() { return `${this.title}, by ${this.author}`; }
 * }
 */
export const Part = BasePart as unknown as abstract new <Value extends object>() => PartMembers<Value> &
  Omit<Value, keyof PartMembers<Value>>;

/** Wraps a value in the part of that name, and each item of a list in the part of its singular, if the app has them. */
export function decorate(rendering: Rendering, name: string, value: unknown): unknown {
  if (!Array.isArray(value)) return wrap(rendering, name, value);
  const singular = rendering.inflector.singularize(name);
  const hasItemPart = rendering.hasClass(`${VIEW_PART_PREFIX}${singular}`);
  const items = hasItemPart ? value.map((item) => wrap(rendering, singular, item)) : value;
  return singular === name ? items : wrap(rendering, name, items);
}

function wrap(rendering: Rendering, name: string, value: unknown): unknown {
  // A part is always truthy, so wrapping a missing value would break `if (book)`.
  if (value === undefined || value === null || value === false || value instanceof Part) return value;
  const part = rendering.create(`${VIEW_PART_PREFIX}${name}`);
  return part ? fillPart(part, name, value) : value;
}

/** A part cannot serve as a partial's locals, because a template does not see forwarded members by bare name. */
export function assertNotPart(partial: string, locals: object): void {
  if (locals instanceof Part)
    throw new SlicewireError('INVALID', `Pass a part under a name, as in render('${partial}', { book }).`);
}
