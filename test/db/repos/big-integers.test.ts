import { Repo } from 'slicewire/db';
import { EntitySchema, In, MoreThan } from 'typeorm';
import { dialect } from '../support/databases';
import { bootWith } from './library';

const [EVEN, ODD] = ['9007199254740992', '9007199254740993'];

async function ledgerOf(id) {
  const Entry = new EntitySchema<any>({
    name: 'Entry',
    columns: { id: { primary: true, ...id }, n: { type: Number, default: 0 }, sum: { type: 'bigint', nullable: true } },
    relations: { parent: { type: 'many-to-one', target: 'Entry' } },
  });
  class Entries extends Repo(Entry) {}
  const app = await bootWith([Entry], [Entries]);
  return Object.assign(app.get(Entries), { [Symbol.asyncDispose]: () => app.stop() });
}

test('neighbours beyond 2^53 stay apart', async () => {
  await using entries = await ledgerOf({ type: 'bigint' });
  const even = await entries.create({ id: EVEN, sum: '-9223372036854775808' });
  const odd = await entries.create({ id: BigInt(ODD), n: 1, parent: even });
  expect([even, odd]).toMatchObject([{ id: EVEN, sum: '-9223372036854775808' }, { id: ODD }]);

  for (const id of [ODD, In([ODD, '1']), MoreThan(EVEN)]) {
    const { items } = await entries.page({ where: { id }, relations: { parent: true } });
    expect(items).toEqual([{ id: ODD, n: 1, sum: null, parent: even }]);
  }
  await entries.delete(odd.id);
  expect((await entries.page()).items).toEqual([even]);
});

test('a small one is a number on SQLite, also beside a big one', async () => {
  await using entries = await ledgerOf({ type: 'bigint' });
  expect(await entries.create({ id: ODD, sum: 5 })).toEqual({ id: ODD, n: 0, sum: dialect === 'sqlite' ? 5 : '5' });
});
