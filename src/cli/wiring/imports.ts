import type { Slice } from '../../index';

/** The key that an operation's `this.transaction` looks up in its slice. */
export const TRANSACTION: string = 'db.transaction';

/** The slices that must each import a key from their parent for this one to see it. Undefined if no ancestor has it. */
export function slicesToImport(slice: Slice, key: string): Slice[] | undefined {
  if (slice.has(key)) return [];
  const above = slice.parent && slicesToImport(slice.parent, key);
  return above && [slice, ...above];
}
