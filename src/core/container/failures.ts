import { parametersOf, type Blueprint } from '../decorators/blueprint';
import { placeOf } from '../decorators/dependency';
import { NotReadyError, SlicewireError } from '../errors/errors';
import { lines, list, plain, quote, reasonOf } from '../errors/wording';
import type { Binding } from '../graph/binding';
import { labelOf, nameOf, pathOf, type Trail } from '../graph/fault';

// What can go wrong once the wiring is sound.

export function notReady(trail: Trail): NotReadyError {
  const asked = firstOf(trail);
  const token = quote(asked.key ?? asked.token);
  const fix =
    asked.recipe.kind === 'default'
      ? 'Boot the app, await resolve() for that dependency first, or pass it in yourself.'
      : trail.binding.scope === 'singleton'
        ? `Use await resolve(${token}), or boot the app first.`
        : `It is ${trail.binding.scope}-scoped, so booting does not start it. Use await resolve(${token}).`;
  return new NotReadyError(lines(`${sentence(trail.binding)} must start first.`, pathOf(trail), fix));
}

export function noScope(trail: Trail): SlicewireError {
  return new SlicewireError(
    'NO_SCOPE',
    lines(
      `${sentence(trail.binding)} is request-scoped, and no request scope is at hand.`,
      pathOf(trail),
      'Get it from slice.createScope(), or call its lazy function inside scope.run(…).',
    ),
  );
}

export function notSupplied(trail: Trail): SlicewireError {
  const token = quote(trail.binding.token);
  const fix = `Hand it in: slice.createScope([[${token}, value]])`;
  return new SlicewireError('NOT_SUPPLIED', lines(`This scope was given no ${token}.`, pathOf(trail), fix));
}

export function constructionFailed(trail: Trail, cause: unknown): SlicewireError {
  const { blueprint } = trail.binding;
  const unmarked = (blueprint?.owner?.parameterTypes ?? []).flatMap((_, at) =>
    parametersOf(blueprint!.owner!)[at] ? [] : placeOf(at),
  );
  const isNotInjected = (cause as SlicewireError | undefined)?.code === 'NOT_INJECTED' && unmarked.length > 0;
  const suspects = isNotInjected ? `\nIn ${plain(blueprint!.Class)}, no token is known for ${list(unmarked)}.` : '';
  const summary = `Building ${placed(trail.binding)} failed: ${reasonOf(cause)}${suspects}`;
  const hint = blueprint && (cause as Error | undefined)?.name === 'TypeError' && undecoratedBaseHint(blueprint);
  return new SlicewireError('CONSTRUCTION_FAILED', lines(summary, pathOf(trail), hint), { cause });
}

function undecoratedBaseHint({ Class, owner }: Blueprint): string | undefined {
  const Base = owner?.original;
  if (!Base?.length || Base.prototype === Class.prototype || owner!.parameterTypes || owner!.parameters)
    return undefined;
  return `It inherits its constructor from ${plain(Base)}, which has no decorator, and so was passed nothing. Add @Injectable() to ${plain(Base)}.`;
}

export function startFailed(trail: Trail, cause: unknown): SlicewireError {
  const summary = `Starting ${placed(trail.binding)} failed: ${reasonOf(cause)}`;
  return new SlicewireError('START_FAILED', lines(summary, pathOf(trail)), { cause });
}

export function startTimedOut(trail: Trail, milliseconds: number): SlicewireError {
  return new SlicewireError(
    'START_TIMEOUT',
    lines(
      `Starting ${placed(trail.binding)} is still pending after ${milliseconds} ms.`,
      pathOf(trail),
      'Check what it waits for, or raise the startTimeout option.',
    ),
  );
}

export function leftUnset(binding: Binding, fields: readonly string[]): SlicewireError {
  return new SlicewireError(
    'NOT_PROVIDED',
    lines(
      `${sentence(binding)} started, but left its @Provides ${fields.length > 1 ? 'fields' : 'field'} ${fields.join(', ')} unset.`,
      'Assign each in prepare() or start().',
    ),
  );
}

export function neededTooSoon(trail: Trail, constructing: readonly Binding[]): SlicewireError {
  const { binding } = trail;
  const loop = constructing.slice(constructing.indexOf(binding)).map(labelOf);
  return new SlicewireError(
    'CYCLE',
    lines(
      `${sentence(binding)} is asked for while it is being constructed.`,
      [...loop, pathOf(trail) ?? labelOf(binding)].join(' → '),
      'Call a lazy function, or slice.get, in a method and not in a constructor or factory.',
    ),
  );
}

export function stopped(): SlicewireError {
  return new SlicewireError('STOPPED', 'This app has stopped. Prepare or boot a new one.');
}

export function scopeDisposed(): SlicewireError {
  return new SlicewireError(
    'SCOPE_DISPOSED',
    'This request scope is disposed. Finish its work first, or create a new one.',
  );
}

function firstOf(trail: Trail): Binding {
  let first = trail;
  while (first.parent) first = first.parent;
  return first.binding;
}

function placed(binding: Binding): string {
  return `${nameOf(binding)} in slice ${quote(binding.slice.name)}`;
}

function sentence(binding: Binding): string {
  return nameOf(binding).replace(/^provider /, 'Provider ');
}
