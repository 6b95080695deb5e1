import { construct, readField } from '../decorators/construct';
import type { FactoryEntry } from '../decorators/entries';
import { SlicewireError } from '../errors/errors';
import type { Binding } from '../graph/binding';
import type { Trail } from '../graph/fault';
import { runAt, runHook } from './construction-site';
import type { Container } from './container';
import { constructionFailed, neededTooSoon, notSupplied } from './failures';
import type { Frame } from './frame';
import type { Held } from './held';
import { siteOf } from './slice-site';
import { hold, isPromised, start } from './start';
import { assertNothingLost } from './wrapped-class';

/** A transient may build more of itself from its constructor, as a tree does, but not without end. */
const DEEPEST_NESTING = 100;

/** Makes a binding's value from its arguments and keeps it. Gives a promise if the value has yet to start. */
export function create(container: Container, frame: Frame): Held | Promise<Held> {
  if (frame.binding.starts) container.assertCanStart(frame.scope);
  return adopt(container, frame, make(container, frame));
}

/** What a fork builds most: a singleton that needs nothing, and has shown that it has no hooks. It needs no frame. */
export function isLeaf(container: Container, binding: Binding): boolean {
  const isPlain = binding.hookless && binding.links!.length === 0 && binding.scope === 'singleton' && !binding.starts;
  return isPlain && !binding.blueprint!.meetsStandIn && container.constructing.length === 0;
}

export function createLeaf(container: Container, binding: Binding, parent: Trail): unknown {
  let value: unknown;
  container.constructing.push(binding);
  try {
    value = runAt(siteOf(container, binding), undefined, () => new binding.blueprint!.Target());
  } catch (error) {
    throw failureOf({ binding, parent }, error);
  } finally {
    container.constructing.pop();
  }
  container.values.put({ binding, value });
  return value;
}

/** Keeps what a binding has made, or starts it first. */
export function adopt(container: Container, frame: Frame, made: unknown): Held | Promise<Held> {
  const { binding, scope } = frame;
  if (binding.starts || isPromised(frame, made)) return start(container, frame, made);
  const held = hold(container, frame, made);
  if (held.hooks?.onModuleInit) return start(container, frame, made, held);
  container.keep(held, scope);
  return held;
}

/** What to throw when a constructor or factory has thrown. */
export function failureOf(trail: Trail, error: unknown): SlicewireError {
  return error instanceof SlicewireError && error.code === 'CYCLE' ? error : constructionFailed(trail, error);
}

function make(container: Container, frame: Frame): unknown {
  const { binding, args, scope } = frame;
  const { recipe } = binding;
  switch (recipe.kind) {
    case 'class':
    case 'factory':
      return runUsersCode(container, frame);
    case 'value':
      return recipe.value;
    case 'output':
      return readField(args[0] as object, recipe.output.field, recipe.output.access);
    case 'lazy':
      return () => recipe.target && container.getLazily(recipe.target, scope);
    case 'all':
      return Object.fromEntries(recipe.names.map((name, index) => [name, args[index]]));
    case 'slice':
      return container.frontOf(binding.slice);
    case 'supplied':
      throw notSupplied(frame);
    default:
      // An alias and a default pass their one link on, and a provider its instance.
      return args.at(-1);
  }
}

function runUsersCode(container: Container, frame: Frame): unknown {
  const { binding, args, scope } = frame;
  const { recipe, blueprint } = binding;
  const { constructing } = container;
  const isRunaway = binding.scope !== 'transient' || constructing.length > DEEPEST_NESTING;
  if (isRunaway && constructing.includes(binding)) throw neededTooSoon(frame, constructing);
  constructing.push(binding);
  try {
    if (recipe.kind === 'factory') return runFactory(container, frame, recipe.entry);
    const site = siteOf(container, binding);
    const supply = blueprint!.meetsStandIn ? site.defaultsFor(blueprint!.Class, scope) : undefined;
    const instance = runAt(site, scope, () => construct(blueprint!, args, supply));
    if (!binding.hookless) assertNothingLost(binding, instance);
    return instance;
  } catch (error) {
    throw failureOf(frame, error);
  } finally {
    constructing.pop();
  }
}

/**
 * Following a factory across its awaits is slow. That is left out once it has shown that it has none, and in a
 * synchronous `get`, which refuses a promise, unless a fork's override could be taken meanwhile.
 */
function runFactory(container: Container, frame: Frame, entry: FactoryEntry): unknown {
  const { binding, args, scope } = frame;
  const site = (frame.site = siteOf(container, binding));
  const call = (): unknown => entry.useFactory(...args);
  const isFollowed = !binding.isSynchronous && (frame.isAwaited || container.family.isForked);
  const made = isFollowed ? runHook({ site, scope, awaitedBy: scope ?? container }, call) : runAt(site, scope, call);
  binding.isSynchronous = !isPromised(frame, made);
  return made;
}
