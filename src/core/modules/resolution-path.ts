import type { Field } from '../classes/class-metadata';
import { placeOf } from '../classes/dependency';
import type { Problem } from '../errors/errors';
import { lines, plain, quote } from '../errors/wording';
import type { Binding } from './binding';
import type { Fault } from './fault';

/** A binding and the chain of consumers that led to it. */
export interface ResolutionPath {
  readonly binding: Binding;
  readonly parent: ResolutionPath | undefined;
}

const ENDS_OF_A_LONG_PATH = 6;

/** A fault as users see it, with the path that led to it. */
export function toProblem(
  { code, slice, summary, fix, token, at, cause, file }: Fault,
  path?: ResolutionPath,
): Problem {
  const steps = path ? stepsOf(path) : [];
  if (path && at !== undefined) steps.push(`${steps.pop()} (${askerOf(path.binding, at)})`);
  if (path && token !== undefined) steps.push(plain(token));
  const way = (steps.length > 1 || at !== undefined) && shorten(steps);
  const recipe = path?.binding.recipe;
  return {
    code,
    slice: slice.name,
    message: lines(summary, way, fix),
    source: recipe?.kind === 'class' ? recipe.Class : (path?.binding.slice ?? slice).module,
    ...(file !== undefined && { file }),
    ...(cause !== undefined && { cause }),
  };
}

/** `a → b → c`, or nothing if the binding was asked for directly. */
export function describePath(path: ResolutionPath): string | undefined {
  const steps = stepsOf(path);
  return steps.length > 1 ? shorten(steps) : undefined;
}

/** A binding as a step of a path. */
export function labelOf(binding: Binding): string {
  const provider = providerNameOf(binding);
  if (provider !== undefined) return `provider ${plain(provider)}`;
  const name = plain(binding.key ?? binding.token);
  return binding.recipe.kind === 'all' ? `all(${name})` : name;
}

/** A binding in a sentence. */
export function nameOf(binding: Binding): string {
  const provider = providerNameOf(binding);
  return provider === undefined ? quote(binding.key ?? binding.token) : `provider ${quote(provider)}`;
}

function providerNameOf({ recipe }: Binding): string | undefined {
  return recipe.kind === 'provider' ? recipe.name : recipe.kind === 'class' ? recipe.prepares : undefined;
}

function stepsOf(path: ResolutionPath): string[] {
  const steps: string[] = [];
  for (let step: ResolutionPath | undefined = path; step; step = step.parent) {
    const above = step.parent?.binding.recipe;
    const isProviderAgain = above?.kind === 'provider' && above.instance === step.binding;
    if (!isProviderAgain) steps.push(labelOf(step.binding));
  }
  return steps.reverse();
}

function askerOf(binding: Binding, at: number | Field): string {
  const { recipe } = binding;
  if (recipe.kind === 'factory') return `factory, ${placeOf(at)}`;
  return recipe.kind === 'class' && plain(recipe.Class) !== labelOf(binding)
    ? `${plain(recipe.Class)}, ${placeOf(at)}`
    : placeOf(at);
}

function shorten(steps: readonly string[]): string {
  const hidden = steps.length - 2 * ENDS_OF_A_LONG_PATH;
  if (hidden <= ENDS_OF_A_LONG_PATH) return steps.join(' → ');
  return [...steps.slice(0, ENDS_OF_A_LONG_PATH), `(${hidden} more)`, ...steps.slice(-ENDS_OF_A_LONG_PATH)].join(' → ');
}
