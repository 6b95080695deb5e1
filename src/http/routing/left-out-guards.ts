import type { App, Problem } from '../../index';
import { APP_GUARD } from '../enhancers/roles';
import type { Route } from '../route-definitions/definitions';

/** An `APP_GUARD` is for the whole app, so a process without its slice would leave the other slices' routes open. */
export function leftOutGuards(app: App, served: readonly Route[]): Problem[] {
  if (!served.some(({ target }) => target.kind === 'action' || target.kind === 'controller')) return [];
  return app.leftOutWith(APP_GUARD).map((name) => ({
    code: 'IGNORED',
    slice: app.name,
    message:
      `Slice '${name}' has an APP_GUARD, but this process leaves that slice out, so its routes would go unguarded.\n` +
      `Add '${name}' to the slices option or SLICEWIRE_SLICES, or move the guard to the root module. For that slice's routes alone, use its web({ guards }).`,
  }));
}
