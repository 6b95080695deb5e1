export const ISOLATIONS = ['READ UNCOMMITTED', 'READ COMMITTED', 'REPEATABLE READ', 'SERIALIZABLE'] as const;

/**
 * The isolation level of a transaction.
 *
 * @example
 * await transaction(work, { isolation: 'SERIALIZABLE' });
 */
export type Isolation = (typeof ISOLATIONS)[number];
