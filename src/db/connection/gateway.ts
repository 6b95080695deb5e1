import type { DataSource } from 'typeorm';
import { SlicewireError, checkOptions } from '../../index';
import { transact } from '../transactions/transact';
import type { Isolation } from '../transactions/isolation';
import type { Dialect } from '../drivers/url';

/**
 * Where and how a transaction runs.
 *
 * @example
 * await transaction(work, { gateway: 'legacy', isolation: 'SERIALIZABLE' });
 */
export interface TransactionOptions {
  /** The name of a gateway. Defaults to `'default'`. */
  readonly gateway?: string;
  /** Defaults to the database's own level. */
  readonly isolation?: Isolation;
}

/**
 * The type of `'db.transaction'`. Every relation and repo that `work` uses joins the transaction. A throw or a failed
 * `Result` rolls it back, and a nested call is a savepoint.
 *
 * @example
 * await transaction(async () => shelves.create({ owner: await users.create(attributes) }));
 */
export type Transaction = <T>(work: () => T | PromiseLike<T>, options?: TransactionOptions) => Promise<T>;

/**
 * One open database, the value of `'db.gateways.<name>'`.
 *
 * @example
 * await gateway.transaction(() => gateway.dataSource.query('DELETE FROM visits'));
 */
export class Gateway {
  constructor(
    readonly name: string,
    readonly dialect: Dialect,
    /** Whatever is done through it, its manager or its repositories joins the caller's open transaction. */
    readonly dataSource: DataSource,
  ) {}

  /** As `'db.transaction'`, on this database. */
  async transaction<T>(
    work: () => T | PromiseLike<T>,
    options: Pick<TransactionOptions, 'isolation'> = {},
  ): Promise<T> {
    if (typeof work !== 'function')
      throw new SlicewireError('INVALID', 'A transaction takes a function: transaction(async () => { … }).');
    checkOptions('A transaction', options, ['gateway', 'isolation']);
    // 'db.transaction' passes on the `gateway` option that selected this gateway. Any other name has no effect here.
    if (((options as TransactionOptions).gateway ?? this.name) !== this.name)
      checkOptions(`A transaction of the gateway '${this.name}'`, options, ['isolation'], { unrelated: 'warn' });
    return transact(this.dataSource.manager, options.isolation, () => work());
  }

  /** Closes its connections. A transaction that is still open fails. */
  async close(): Promise<void> {
    if (this.dataSource.isInitialized) await this.dataSource.destroy();
  }
}
