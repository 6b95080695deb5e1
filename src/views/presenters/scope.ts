import { VIEW_SCOPE_PREFIX } from '../../common/view-keys';
import { SlicewireError } from '../../index';
import type { Markup } from '../markup/markup';
import type { ViewContext } from '../rendering/context';
import type { Rendering } from '../rendering/rendering';
import { RenderingMember, renderingOf } from '../rendering/rendering-member';
import { pathsOfKey } from '../templates/template-loader';
import type { Helpers } from './helpers';
import { assertNotPart } from './part';

// A function and not a method, because a partial sees every member of its scope by its bare name.
let fillScope: <T extends ViewScope<object>>(scope: T, partial: string, locals: object) => T;

/**
 * The base of a class in `views/scopes/`, which holds the logic around a partial. The partial sees its members and its
 * locals by bare name.
 *
 * @example
 * @Injectable()
 * export class MediaPlayer extends ViewScope<{ item: Item }> {
 *   get isVideo() { return this.locals.item.type === 'video'; }
 * }
 */
export class ViewScope<Locals extends object = Record<string, unknown>> extends RenderingMember {
  #partial = '';
  #locals: object = {};

  static {
    fillScope = (scope, partial, locals) => {
      scope.#partial = partial;
      scope.#locals = locals;
      for (const [name, value] of Object.entries(locals)) {
        if (value === undefined && name in scope) continue;
        // The class's own methods and getters win, so that a getter can adjust the local of the same name.
        if (!(name in scope) || Object.hasOwn(scope, name)) Reflect.set(scope, name, value);
      }
      return scope;
    };
  }

  get locals(): Locals {
    return this.#locals as Locals;
  }

  get context(): ViewContext {
    return renderingOf(this).context;
  }

  get helpers(): Helpers {
    return renderingOf(this).helpers as Helpers;
  }

  /** Renders the partial of this scope's name, or another, in this scope. With `locals`, the partial sees only those. */
  render(partial: string = this.#partial, locals: object = this): Markup {
    assertNotPart(partial, locals);
    return renderingOf(this).templates.runPartial(partial, locals);
  }
}

/** Constructs the app's scope class of this name, and gives it its locals. */
export function createScope(rendering: Rendering, name: string, locals: object): ViewScope<object> {
  const scope = rendering.create<ViewScope<object>>(`${VIEW_SCOPE_PREFIX}${name}`);
  if (scope) return fillScope(scope, pathsOfKey(name)[0]!, locals);
  const fix = `Add an @Injectable() class that extends ViewScope in views/scopes/${pathsOfKey(name)[0]}.ts.`;
  throw new SlicewireError('MISSING_SCOPE', `Slice '${rendering.slice.name}' has no scope '${name}'. ${fix}`);
}
