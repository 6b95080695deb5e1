import type { Level, StackEntry } from './definitions';
import { Prefix, segmentsOf } from './prefix';

/** A level and those around it, outermost first. */
export function chainOf(level: Level): Level[] {
  return level.parent ? [...chainOf(level.parent), level] : [level];
}

/** Adds to a level's own stack the middleware of other levels that covers its routes by their path. */
export function withCovering(
  own: readonly StackEntry[],
  level: Level,
  levels: readonly Level[],
  isController: boolean,
): StackEntry[] {
  const chain = chainOf(level);
  const covering = levels
    .filter((other) => !chain.includes(other))
    .flatMap((other) =>
      other.middleware.flatMap((entry) => {
        if (entry.prefix) return entry;
        if (!isController || !coversControllers(other, level)) return [];
        return { ...entry, prefix: new Prefix(other.prefix, other.constraints) };
      }),
    );
  return [...own, ...covering].sort((one, other) => depthOf(one.level) - depthOf(other.level));
}

/** Whether a block's `r.use` is for the controllers of `home` too, where their routes are below its path. */
function coversControllers(block: Level, home: Level): boolean {
  // Slices may share a path, and then each keeps its middleware to itself.
  if (block.opensSlice) return depthOf(home) < depthOf(block);
  // A scope that adds no path is a group within the block around it, and reaches no further than that block does.
  const parent = block.parent!;
  return block.prefix !== parent.prefix || chainOf(home).includes(parent) || coversControllers(parent, home);
}

function depthOf({ prefix }: Level): number {
  return segmentsOf(prefix).length;
}
