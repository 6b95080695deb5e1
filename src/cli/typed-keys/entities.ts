import { relationToken } from '../../db/index';
import type { App, Class, Slice } from '../../index';
import type { Exports } from '../project/exported';
import { isInside } from '../project/project';

/** Finds the entity behind a relation's key. It avoids `database()`, which may have no URL in another environment. */
export function entityFinder(app: App, exports: Exports): (key: string, slice: Slice) => unknown {
  const entities = exports.all().map(({ value, file }) => ({ value, file, token: tokenOf(value) }));
  const ownerOf = (file: string): string =>
    (app.subtree().findLast(({ dir }) => dir !== undefined && isInside(dir, file)) ?? app).name;
  return (key, slice) => {
    const named = entities.filter(({ token }) => token === `relations.${key.split('.').at(-1)}`);
    // Two databases may each have a table of this name. Give no type rather than the wrong one.
    const found = named.length > 1 ? named.filter(({ file }) => ownerOf(file) === slice.name) : named;
    return found.length === 1 ? found[0]!.value : undefined;
  };
}

function tokenOf(value: object): string | undefined {
  try {
    return typeof value === 'function' ? relationToken(value as Class) : undefined;
  } catch {
    // The export is not an entity.
    return undefined;
  }
}
