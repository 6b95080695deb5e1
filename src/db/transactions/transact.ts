import type { EntityManager } from 'typeorm';
import { holdEvents } from '../../standard/index';
import { dataSourceOf } from '../drivers/data-source';
import type { JoiningRunner } from './runner';

type Work<T> = (manager: EntityManager) => T | PromiseLike<T>;

/** Thrown for a failed `Result`, so that it rolls back and drops events just as an error does. */
class Failure<T> {
  constructor(readonly result: T) {}
}

/** Runs `work` in a transaction, or in a savepoint of the caller's or the manager's. Its events follow the commit. */
export async function transact<T>(manager: EntityManager, isolation: string | undefined, work: Work<T>): Promise<T> {
  try {
    return await holdEvents(() => attempt(manager, isolation, work));
  } catch (error) {
    if (error instanceof Failure) return error.result;
    throw error;
  }
}

async function attempt<T>(manager: EntityManager, isolation: string | undefined, work: Work<T>): Promise<T> {
  const outer = manager.queryRunner as JoiningRunner | undefined;
  const runner = (outer?.nest() ?? dataSourceOf(manager).createQueryRunner()) as JoiningRunner;
  try {
    await runner.startTransaction(isolation as never);
    const result = await runner.enclose(async () => work(runner.manager));
    if (isFailure(result)) throw new Failure(result);
    await runner.commitTransaction();
    return result;
  } catch (error) {
    await runner.rollbackTransaction().catch(() => {});
    throw error;
  } finally {
    await runner.release();
  }
}

function isFailure(result: unknown): boolean {
  const { isErr } = Object(result) as { isErr?: unknown };
  return typeof isErr === 'function' && isErr.call(result) === true;
}
