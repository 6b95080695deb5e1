import type { Binding } from '../graph/binding';
import type { Trail } from '../graph/fault';
import type { Container } from './container';
import { create } from './create';
import { enter, type Frame } from './frame';
import type { Held } from './held';
import type { ScopeState } from './scope-state';

/** Builds a checked binding, awaiting whatever must start on the way, one thing after another. */
export function buildLater(
  container: Container,
  binding: Binding,
  scope: ScopeState | undefined,
  above?: Trail,
): Held | Promise<Held> {
  const held = container.held(binding, scope);
  if (held) return held;
  const { sharing, values } = container;
  // A `new` in its code may show only now that it needs an override. What the original made will then not do.
  const orOwn = (made: Held): Held | Promise<Held> =>
    values.has(binding) || !sharing.keepsApart(binding) ? made : buildLater(container, binding, scope, above);
  if (sharing.shares(binding)) {
    return borrow(container, binding, above).then(orOwn, (error: unknown) => {
      if (sharing.shares(binding)) throw error;
      return buildLater(container, binding, scope, above);
    });
  }
  const made = buildHere(container, binding, scope, above);
  return made instanceof Promise && container.parent && binding.scope === 'singleton' ? made.then(orOwn) : made;
}

function buildHere(
  container: Container,
  binding: Binding,
  scope: ScopeState | undefined,
  above?: Trail,
): Held | Promise<Held> {
  const frame = enter(binding, scope, above);
  if (binding.scope === 'transient') return assemble(container, frame);
  const { building } = container.lifetimeOf(frame.scope);
  let pending = building.size > 0 ? building.get(binding) : undefined;
  if (pending) return pending;
  if (!binding.starts && !takeReadyArguments(container, frame)) return finish(container, frame);
  building.set(binding, (pending = assemble(container, frame).finally(() => building.delete(binding))));
  return pending;
}

async function assemble(container: Container, frame: Frame): Promise<Held> {
  // Each level goes on from a fresh stack, so depth is no limit.
  await undefined;
  for (let link; (link = takeReadyArguments(container, frame));) {
    frame.args.push((await buildLater(container, link, frame.scope, frame)).value);
  }
  return finish(container, frame);
}

/** Takes the arguments that are at hand, and gives the first link that is not. */
function takeReadyArguments(container: Container, { binding, args, scope }: Frame): Binding | undefined {
  const links = binding.links!;
  while (args.length < links.length) {
    const link = links[args.length];
    const held = link && container.held(link, scope);
    if (link && !held) return link;
    args.push(held?.value);
  }
  return undefined;
}

function finish(container: Container, frame: Frame): Held | Promise<Held> {
  container.assertLive(frame.scope);
  frame.isAwaited = true;
  // Meanwhile another fork may have found out that this has to start.
  if (container.sharing.shares(frame.binding)) return borrow(container, frame.binding, frame.parent);
  // A synchronous `get` may have come first.
  return container.held(frame.binding, frame.scope) ?? container.startOf(frame) ?? create(container, frame);
}

async function borrow({ parent, sharing }: Container, binding: Binding, above?: Trail): Promise<Held> {
  parent!.assertLive();
  sharing.rely(binding);
  const held = await parent!.lifetime.track(Promise.resolve(buildLater(parent!, binding, undefined, above)));
  return sharing.shares(binding) ? sharing.borrow(held) : held;
}
