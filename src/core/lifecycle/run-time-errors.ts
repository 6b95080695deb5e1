import { parametersOf, type Blueprint } from '../classes/blueprint';
import { placeOf } from '../classes/dependency';
import { NotReadyError, SlicewireError } from '../errors/errors';
import { lines, list, plain, quote, reasonOf } from '../errors/wording';
import type { Binding } from '../modules/binding';
import { describePath, labelOf, nameOf, type ResolutionPath } from '../modules/resolution-path';

// What can go wrong once the wiring is right.

export function notReady(path: ResolutionPath): NotReadyError {
  const asked = firstOf(path);
  const token = quote(asked.key ?? asked.token);
  const fix =
    asked.recipe.kind === 'default'
      ? 'Boot the app, await resolve() for that dependency first, or pass it in yourself.'
      : path.binding.scope === 'singleton'
        ? `Use await resolve(${token}), or boot the app first.`
        : `It is ${path.binding.scope}-scoped, so booting does not start it. Use await resolve(${token}).`;
  return new NotReadyError(lines(`${capitalizedName(path.binding)} must start first.`, describePath(path), fix));
}

export function noScope(path: ResolutionPath): SlicewireError {
  return new SlicewireError(
    'NO_SCOPE',
    lines(
      `${capitalizedName(path.binding)} is request-scoped, and no request scope is at hand.`,
      describePath(path),
      'Get it from slice.createScope(), or call its lazy function inside scope.run(…).',
    ),
  );
}

export function notSupplied(path: ResolutionPath): SlicewireError {
  const token = quote(path.binding.token);
  const fix = `Hand it in: slice.createScope([[${token}, value]])`;
  return new SlicewireError('NOT_SUPPLIED', lines(`This scope was given no ${token}.`, describePath(path), fix));
}

export function constructionFailed(path: ResolutionPath, cause: unknown): SlicewireError {
  // It names the whole loop already.
  if (cause instanceof SlicewireError && cause.code === 'CYCLE') return cause;
  const { blueprint } = path.binding;
  const unmarked = (blueprint?.owner?.parameterTypes ?? []).flatMap((_, at) =>
    parametersOf(blueprint!.owner!)[at] ? [] : placeOf(at),
  );
  const isNotInjected = (cause as SlicewireError | undefined)?.code === 'NOT_INJECTED' && unmarked.length > 0;
  const suspects = isNotInjected ? `\nIn ${plain(blueprint!.Class)}, no token is known for ${list(unmarked)}.` : '';
  const summary = `Building ${nameWithSlice(path.binding)} failed: ${reasonOf(cause)}${suspects}`;
  const hint = blueprint && (cause as Error | undefined)?.name === 'TypeError' && undecoratedBaseHint(blueprint);
  return new SlicewireError('CONSTRUCTION_FAILED', lines(summary, describePath(path), hint), { cause });
}

function undecoratedBaseHint({ Class, owner }: Blueprint): string | undefined {
  const Base = owner?.original;
  if (!Base?.length || Base.prototype === Class.prototype || owner!.parameterTypes || owner!.parameters)
    return undefined;
  return `It inherits its constructor from ${plain(Base)}, which has no decorator, and so was passed nothing. Add @Injectable() to ${plain(Base)}.`;
}

export function startFailed(path: ResolutionPath, cause: unknown): SlicewireError {
  const summary = `Starting ${nameWithSlice(path.binding)} failed: ${reasonOf(cause)}`;
  return new SlicewireError('START_FAILED', lines(summary, describePath(path)), { cause });
}

export function startTimedOut(path: ResolutionPath, milliseconds: number): SlicewireError {
  return new SlicewireError(
    'START_TIMEOUT',
    lines(
      `Starting ${nameWithSlice(path.binding)} is still pending after ${milliseconds} ms.`,
      describePath(path),
      'Check what it waits for, or raise the startTimeout option.',
    ),
  );
}

export function leftUnset(binding: Binding, fields: readonly string[]): SlicewireError {
  return new SlicewireError(
    'NOT_PROVIDED',
    lines(
      `${capitalizedName(binding)} started, but left its @Provides ${fields.length > 1 ? 'fields' : 'field'} ${fields.join(', ')} unset.`,
      'Assign each in prepare() or start().',
    ),
  );
}

export function neededTooSoon(path: ResolutionPath, constructing: readonly Binding[]): SlicewireError {
  const { binding } = path;
  const loop = constructing.slice(constructing.indexOf(binding)).map(labelOf);
  return new SlicewireError(
    'CYCLE',
    lines(
      `${capitalizedName(binding)} is asked for while it is being constructed.`,
      [...loop, describePath(path) ?? labelOf(binding)].join(' → '),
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

function firstOf(path: ResolutionPath): Binding {
  let first = path;
  while (first.parent) first = first.parent;
  return first.binding;
}

function nameWithSlice(binding: Binding): string {
  return `${nameOf(binding)} in slice ${quote(binding.slice.name)}`;
}

function capitalizedName(binding: Binding): string {
  return nameOf(binding).replace(/^provider /, 'Provider ');
}
