import { SlicewireError, injectableOptionsOf, type Class, type InjectableOptions, type Slice } from '../../index';
import { pathsOfKey } from '../templates/template-loader';

/**
 * The options of `@View`, beside those of `@Injectable`.
 *
 * @example
 * @View({ template: 'books/show', layout: 'wide' })
 */
export interface ViewOptions extends InjectableOptions {
  /** Its path below `templates/`, without the extensions. Defaults to the key's: `views.books.show` is `books/show`. */
  readonly template?: string;
  /** A name in `templates/layouts/`, or `false` for none. A subclass inherits it. */
  readonly layout?: string | false;
}

/** The field into which a view's slice is injected. */
export const SLICE = Symbol('slice');

// Keyed by prototype, because `@Injectable` may replace a class with a wrapper that has the same prototype.
export const declarations = new WeakMap<object, Pick<ViewOptions, 'template' | 'layout'>>();

/** A view's prototype and its bases', the nearest first. */
function prototypeChainOf(prototype: object | null): object[] {
  return prototype ? [prototype, ...prototypeChainOf(Object.getPrototypeOf(prototype))] : [];
}

export function isView(prototype: object | null): boolean {
  return prototypeChainOf(prototype).some((each) => declarations.has(each));
}

export function layoutOf(prototype: object): string | false | undefined {
  return prototypeChainOf(prototype)
    .map((each) => declarations.get(each)?.layout)
    .find((layout) => layout !== undefined);
}

/** The names that a view's template may have: from its option or its key, and then from those of its bases. */
export function templateNamesOf(prototype: object, slice: Slice): string[] {
  const components = slice.components(() => false);
  const names: string[] = [];
  for (const level of prototypeChainOf(prototype)) {
    const template = declarations.get(level)?.template;
    if (template !== undefined) return [...names, template];
    const key = components.find(({ Class }) => Class.prototype === level)?.key ?? keyOption(level);
    if (key !== undefined) names.push(...pathsOfKey(key.replace(/^views\./, '')));
  }
  if (names.length > 0) return names;
  const fix = "Put it in a scanned views/ folder, or name one: @View({ template: 'books/show' }).";
  throw new SlicewireError(
    'MISSING_TEMPLATE',
    `${prototype.constructor.name} has no key to find a template by. ${fix}`,
  );
}

function keyOption(prototype: object): string | undefined {
  return declarations.has(prototype) ? injectableOptionsOf(prototype.constructor as Class)?.key : undefined;
}
