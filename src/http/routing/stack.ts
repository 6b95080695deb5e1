import type { RouteGroup, StackEntry } from '../route-definitions/definitions';
import { Prefix, segmentsOf } from '../route-definitions/prefix';

/** A group and those around it, outermost first. */
export function chainOf(group: RouteGroup): RouteGroup[] {
  return group.parent ? [...chainOf(group.parent), group] : [group];
}

/** Adds other groups' middleware to a group's own, where that middleware's path may include the group's routes. */
export function withCovering(
  own: readonly StackEntry[],
  group: RouteGroup,
  groups: readonly RouteGroup[],
  isController: boolean,
): StackEntry[] {
  const chain = chainOf(group);
  const covering = groups
    .filter((other) => !chain.includes(other))
    .flatMap((other) =>
      other.middleware.flatMap((entry) => {
        if (entry.prefix) return entry;
        if (!isController || !coversControllers(other, group)) return [];
        return { ...entry, prefix: new Prefix(other.prefix, other.constraints) };
      }),
    );
  return [...own, ...covering].sort((one, other) => depthOf(one.group) - depthOf(other.group));
}

/** Whether another group's `r.use` is for the controllers of `group` too, where their routes are below its path. */
function coversControllers(other: RouteGroup, group: RouteGroup): boolean {
  // Slices may share a path, and then each keeps its middleware to itself.
  if (other.opensSlice) return depthOf(group) < depthOf(other);
  // A scope that adds no path reaches no further than the group around it.
  const parent = other.parent!;
  return other.prefix !== parent.prefix || chainOf(group).includes(parent) || coversControllers(parent, group);
}

function depthOf({ prefix }: RouteGroup): number {
  return segmentsOf(prefix).length;
}
