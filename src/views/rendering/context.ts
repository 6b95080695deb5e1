import type { Flash, Request, Routes, Session } from '../../http/index';
import { SlicewireError } from '../../index';
import type { Inflector } from '../../standard/index';
import type { Assets } from '../assets/assets';
import { RenderingMember, renderingOf } from './rendering-member';

/**
 * What every template of a rendering sees by bare name. A slice's `views/context.ts` extends it, and is constructed anew
 * for each rendering.
 *
 * @example
 * @Injectable()
 * export class Context extends ViewContext {
 *   constructor(@Inject('repos.userRepo') private users: UserRepo = injected()) { super(); }
 *   @Expose() user() { return this.users.find(this.session.userId); }
 * }
 */
export class ViewContext extends RenderingMember {
  readonly #content = new Map<string, unknown[]>();

  get inflector(): Inflector {
    return renderingOf(this).inflector;
  }

  get routes(): Routes {
    return renderingOf(this).slice.get('routes') as Routes;
  }

  /** The assets of the view's slice, and then its ancestors'. */
  get assets(): Assets {
    const { slice } = renderingOf(this);
    return (slice.get('assets') as Assets).of(slice);
  }

  /** `undefined` unless an action is rendering. */
  get request(): Request | undefined {
    return renderingOf(this).request;
  }

  /** Empty without a request. */
  get session(): Session {
    return this.request?.session ?? {};
  }

  /** Empty without a request. */
  get flash(): Flash {
    return this.request?.flash ?? {};
  }

  /** `undefined` without a request, or without sessions. */
  get csrfToken(): string | undefined {
    try {
      return this.request?.csrfToken;
    } catch (error) {
      if (error instanceof SlicewireError && error.code === 'NO_SESSIONS') return undefined;
      throw error;
    }
  }

  /** With a value or a block, adds it under the name. With the name alone, gives what has been added, if anything. */
  contentFor(name: string, ...content: [] | [content: unknown]): unknown {
    const pieces = this.#content.get(name) ?? [];
    if (content.length === 0) return pieces.length > 1 ? pieces : pieces[0];
    const [piece] = content;
    const added = typeof piece === 'function' ? renderingOf(this).templates.capture(piece as () => unknown) : piece;
    this.#content.set(name, [...pieces, added]);
    return undefined;
  }
}
