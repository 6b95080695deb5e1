import type { Binding } from '../graph/binding';
import type { Trail } from '../graph/fault';
import type { Container } from './container';
import { create, createLeaf, isLeaf } from './create';
import { notReady } from './failures';
import { enter, type Frame } from './frame';
import type { Held } from './held';
import type { ScopeState } from './scope-state';

/** Builds a checked binding synchronously. It keeps its own stack, so depth is no limit. */
export function buildNow(container: Container, root: Binding, scope: ScopeState | undefined, above?: Trail): Held {
  const ready = readyMade(container, root, scope, above);
  if (ready) return ready;
  const first = enterNow(container, root, scope, above);
  for (let frame = first; ;) {
    const links = frame.binding.links!;
    if (frame.args.length < links.length) {
      const link = links[frame.args.length];
      const held = link && readyMade(container, link, frame.scope, frame);
      if (held || !link) frame.args.push(held?.value);
      else if (isLeaf(container, link)) frame.args.push(createLeaf(container, link, frame));
      else frame = enterNow(container, link, frame.scope, frame);
      continue;
    }
    const held = create(container, frame);
    if (held instanceof Promise) throw notReady(frame);
    if (frame === first) return held;
    frame = frame.parent as Frame;
    frame.args.push(held.value);
  }
}

function readyMade(
  container: Container,
  binding: Binding,
  scope: ScopeState | undefined,
  above?: Trail,
): Held | undefined {
  const held = container.held(binding, scope);
  if (held || !container.sharing.shares(binding)) return held;
  const original = container.parent!;
  original.assertLive();
  // A `new` in its code may show only now that it needs an override. The fork then builds its own.
  try {
    const built = buildNow(original, binding, undefined, above);
    return container.sharing.shares(binding) ? container.sharing.borrow(built) : undefined;
  } catch (error) {
    if (container.sharing.shares(binding)) throw error;
    return undefined;
  }
}

function enterNow(container: Container, binding: Binding, scope: ScopeState | undefined, above?: Trail): Frame {
  const frame = enter(binding, scope, above);
  if (binding.starts || container.startOf(frame)) throw notReady(frame);
  return frame;
}
