import { isClass } from '../../common/is-class';
import { blueprintOf } from '../classes/blueprint';
import { metadataOf, prototypeOf } from '../classes/class-metadata';
import { syntaxOf } from '../classes/class-syntax';
import { scopeOf } from '../classes/component-options';
import { SlicewireError } from '../errors/errors';
import { lines, plain } from '../errors/wording';
import type { Binding } from '../modules/binding';
import type { Class } from '../tokens/tokens';

/**
 * A decorator may replace a class with a function that has no link to it. Only the first instance shows which class
 * that was, and so whether its scope or its dependencies have been lost.
 */
export function assertNothingLost({ recipe, scope, blueprint }: Binding, instance: object): void {
  const { Class } = blueprint!;
  if (Object.prototype.isPrototypeOf.call(prototypeOf(Class), instance) || syntaxOf(blueprint!.Target)) return;
  const Hidden: unknown = Object.getPrototypeOf(instance)?.constructor;
  if (!isClass(Hidden)) return;
  const hasOwnScope = (recipe.kind === 'class' && recipe.hasOwnScope) || metadataOf(Class)?.options?.scope;
  const lost = !hasOwnScope && scopeOf(Hidden) !== scope ? 'scope' : lostDependencies(Class, Hidden) && 'dependencies';
  if (!lost) return;
  throw new SlicewireError(
    'WRAPPED',
    lines(
      `A decorator has replaced ${plain(Hidden)} with a function that is no part of it, which loses its ${lost}.`,
      'Have that decorator return a subclass or a Proxy, or set wrapper.prototype = Class.prototype.',
    ),
  );
}

/** A wrapper that has `@Injectable` above it, and was passed nothing for a class that fills no defaults itself. */
function lostDependencies(Wrapper: Class, Hidden: Class): boolean {
  const { parameters, fields } = blueprintOf(Hidden);
  const fillsDefaults = metadataOf(Hidden)?.standIn !== undefined;
  const isPassedNothing = blueprintOf(Wrapper).parameters.length === 0;
  return !fillsDefaults && isPassedNothing && parameters.length + fields.length > 0;
}
