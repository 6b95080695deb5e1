import type { GetDefault } from '../classes/construct';
import { sharedByCopies } from '../errors/copies';
import type { Class } from '../tokens/tokens';

// While a container runs a user's constructor, factory or hook, a `new Foo()` in that code takes its defaults from
// that container. This file keeps track of whose code is on the call stack, and hook-calls.ts follows it across awaits.

/** The place in an app or fork where a user's code is being run. */
export interface ConstructionSite {
  /** Undefined if the site has no say, and the class takes its defaults as it would anywhere. */
  defaultsFor(Class: Class): GetDefault | undefined;
}

const current = sharedByCopies('site', (): { site: ConstructionSite | undefined } => ({ site: undefined }));

export function currentSite(): ConstructionSite | undefined {
  return current.site;
}

/** Gives the site that was current, which the caller must switch back to. */
export function switchSite(site: ConstructionSite | undefined): ConstructionSite | undefined {
  const outer = current.site;
  current.site = site;
  return outer;
}

/** Runs synchronous work, such as a constructor, at a site. */
export function runAt<T>(site: ConstructionSite | undefined, work: () => T): T {
  const outer = switchSite(site);
  try {
    return work();
  } finally {
    switchSite(outer);
  }
}
