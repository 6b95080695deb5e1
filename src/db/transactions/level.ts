import type { QueryRunner } from 'typeorm';
import { SlicewireError } from '../../index';
import type { Session } from './session';
import { Turns, type Leave } from './turns';

/** A transaction, or a savepoint in one. It holds its parent's turn until it ends, so its rollback undoes only its own. */
export class Level {
  readonly turns = new Turns();
  #state: 'open' | 'committed' | 'rolledBack' = 'open';
  readonly #depth: number;
  readonly #savepoint: string;

  constructor(
    readonly session: Session,
    readonly parent: Level | undefined,
    private readonly leave: Leave,
  ) {
    this.#depth = parent ? parent.#depth + 1 : 0;
    this.#savepoint = `SAVEPOINT slicewire_${this.#depth}`;
  }

  /** Where work that began here belongs now: in the nearest level that has not been committed. */
  get heir(): Level | undefined {
    return this.#state === 'committed' ? this.parent?.heir : this;
  }

  isWithin(other: Level): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }

  assertNotRolledBack(): void {
    if (!this.#isUndone()) return;
    const message = 'This work began in a transaction that has been rolled back. Await it there, or start it outside.';
    throw new SlicewireError('TRANSACTION_ENDED', message);
  }

  send<T>(statement: (wire: QueryRunner) => Promise<T>): Promise<T> {
    return this.session.inOrder(() => {
      this.assertNotRolledBack();
      return this.session.send(statement);
    });
  }

  async begin(): Promise<void> {
    try {
      await (this.parent ? this.send((wire) => wire.query(this.#savepoint)) : this.session.begin());
    } catch (error) {
      this.leave();
      throw error;
    }
  }

  /** Waits for the statements and savepoints that have been asked for. If it throws, the level is still open. */
  async commit(patience: number): Promise<void> {
    const leave = await this.turns.take(patience);
    try {
      await this.send(async (wire) => {
        await this.session.assertCommittable();
        await (this.parent ? wire.query(`RELEASE ${this.#savepoint}`) : this.session.commit());
      });
      this.#end('committed')?.();
    } finally {
      leave();
    }
  }

  /** Waits only for the statement in flight. Whatever else was begun in this level is refused from now on. */
  async rollBack(): Promise<void> {
    const leave = this.#end('rolledBack');
    if (!leave) return;
    const undoing = this.session.inOrder(async () => {
      if (!this.parent) await this.session.rollBack();
      else if (!this.parent.#isUndone())
        await this.session.undo([`ROLLBACK TO ${this.#savepoint}`, `RELEASE ${this.#savepoint}`]);
    });
    await undoing.finally(leave);
  }

  #end(state: 'committed' | 'rolledBack'): Leave | undefined {
    if (this.#state !== 'open') return undefined;
    this.#state = state;
    return this.leave;
  }

  #isUndone(): boolean {
    return this.#state === 'rolledBack' || (this.parent !== undefined && this.parent.#isUndone());
  }
}
