import { SlicewireError } from '../../index';

/**
 * The method by which an object is a view to `response.render`. `@View` adds it, and another template engine may too.
 *
 * @example
 * const view: Renderable = { [RENDER]: async (input) => engine.render('home', input) };
 */
export const RENDER: unique symbol = Symbol('RENDER');

export function assertRenderable(view: unknown): asserts view is object {
  if (typeof Object(view)[RENDER] === 'function') return;
  const found = typeof view === 'function' ? `the class ${view.name}. Inject it` : `${typeof view}. Mark its class`;
  throw new SlicewireError('INVALID', `Expected a view, an instance of a @View() class, but got ${found}.`);
}
