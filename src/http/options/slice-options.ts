import type { RequestHandler } from 'express';
import { HTTP_OPTIONS } from '../../common/http-tokens';
import type { Slice } from '../../index';
import { checkWebOptions, type WebOptions } from './web-options';

/** What the nearest `web()` was given. */
export const WEB_OPTIONS = HTTP_OPTIONS;

/**
 * The token under which an extension in the root module adds to `web()`, as `views()` does for its assets.
 *
 * @example
 * { provide: WEB_ADDITIONS, useValue: { origins: ['https://cdn.example.com'] } }
 */
export const WEB_ADDITIONS: unique symbol = Symbol('WEB_ADDITIONS');

/**
 * What an extension provides under `WEB_ADDITIONS`.
 *
 * @example
 * const additions: WebAdditions = { middleware: [compression()] };
 */
export interface WebAdditions {
  /** Runs for every request, after the root's own. */
  readonly middleware?: readonly RequestHandler[];
  /** Added to the content security policy for scripts, styles, images, fonts and media. */
  readonly origins?: readonly string[];
}

export function additionsOf({ app }: Slice): WebAdditions {
  return app.has(WEB_ADDITIONS) ? app.get<WebAdditions>(WEB_ADDITIONS) : {};
}

/** The options of each `web()` from the root down to a slice. */
export function webOptionsFromRoot(slice: Slice): WebOptions[] {
  const above = slice.parent ? webOptionsFromRoot(slice.parent) : [];
  const nearest = slice.get<WebOptions>(WEB_OPTIONS);
  return above.length > 0 && nearest === above.at(-1) ? above : [...above, checkWebOptions(nearest, !slice.parent)];
}
