import { err } from 'neverthrow';
import { dialect } from '../support/databases';
import { Note, Undo, gate, ignoreUndo, notesApp, pause } from './notes';

const writers = (notes) => [
  (text) => notes.insert({ text }),
  (text) => notes.save({ text }),
  (text) => notes.createQueryBuilder().insert().values({ text }).execute(),
  (text) => notes.createQueryBuilder().insert().values({ text }).useTransaction(true).execute(),
  (text) => notes.query(`INSERT INTO notes (text) VALUES ('${text}')`),
];
const times = (count, run) => Promise.all(Array.from({ length: count }, (_, n) => run(n)));

test('600 writers at once, in and outside transactions, leave exactly the acknowledged rows', async () => {
  const { transaction, notes, dataSource, texts } = await notesApp();
  const acknowledged: string[] = [];
  await times(600, async (n) => {
    const write = writers(notes)[n % 5]!;
    await pause(n % 7);
    if (n % 3 === 0) return write(`plain ${n}`).then(() => acknowledged.push(`plain ${n}`));
    const work = async () => {
      await write(`first ${n}`);
      await pause(n % 2);
      await write(`second ${n}`);
      if (n % 3 === 1) throw new Undo();
    };
    const done = n % 4 === 0 ? dataSource.transaction(work) : transaction(work);
    await done.then(() => acknowledged.push(`first ${n}`, `second ${n}`), ignoreUndo);
  });
  expect(acknowledged).toHaveLength(600);
  expect(await texts()).toEqual(acknowledged.sort());
});

test('concurrent savepoints and statements in one transaction undo only their own rows', async () => {
  const { transaction, notes, texts } = await notesApp();
  const acknowledged: string[] = [];
  const branch = async (name, n, depth) => {
    const write = writers(notes)[n % 5]!;
    await pause(n % 3);
    if (n % 3 === 0) return write(name).then(() => [name]);
    const work = async () => {
      await write(name);
      const below = depth > 0 ? await times(3, (m) => branch(`${name}.${m}`, n + m, depth - 1)) : [];
      if (n % 3 === 1) throw new Undo();
      return [name, ...below.flat()];
    };
    return transaction(work).catch((error) => ignoreUndo(error) ?? []);
  };
  await times(3, async (outer) => {
    const kept = await transaction(() => times(30, (n) => branch(`${outer}:${n}`, n, 2)));
    acknowledged.push(...kept.flat());
  });
  expect(acknowledged).toHaveLength(3 * (10 + 10 * 5));
  expect(await texts()).toEqual(acknowledged.sort());
});

test('concurrent savepoints on one manager undo only their own rows', async () => {
  const { dataSource, texts } = await notesApp();
  const save = (n) => async (manager) => {
    await manager.save(Note, { text: `${n}` });
    if (n % 2) throw new Undo();
  };
  await dataSource.transaction((manager) => times(6, (n) => manager.transaction(save(n)).catch(ignoreUndo)));
  expect(await texts()).toEqual(['0', '2', '4']);
});

test('concurrent saves of one row all succeed', async () => {
  const { notes } = await notesApp();
  const { id } = await notes.save({ text: 'one' });
  await times(40, (n) => notes.save({ id, stars: n + 1 }));
  expect((await notes.findOneByOrFail({ id })).stars).toBeGreaterThan(0);
});

test('work that outlives a commit runs by itself, and not in the next transaction', async () => {
  const { transaction, notes, add, texts } = await notesApp();
  const later = gate();
  let late;
  await transaction(() => {
    late = later.opened.then(() => times(5, (n) => writers(notes)[n]!(`late ${n}`)));
  });
  await transaction(async () => {
    await add('undone');
    later.open();
    await pause();
    return err('no');
  });
  await late;
  expect(await texts()).toEqual(['late 0', 'late 1', 'late 2', 'late 3', 'late 4']);
});

test('work that outlives a savepoint belongs to the transaction around it', async () => {
  const { transaction, add, texts } = await notesApp();
  await transaction(async () => {
    let late;
    await transaction(() => void (late = pause().then(() => add('late'))));
    await late;
    expect(await texts()).toEqual(['late']);
    return err('no');
  });
  expect(await texts()).toEqual([]);
});

test('work that outlives a rollback is refused, so no half of a Promise.all is stored', async () => {
  const { transaction, notes, add, texts } = await notesApp();
  let siblings;
  await transaction(async () => {
    siblings = Promise.allSettled([
      ...writers(notes).map((write, n) => pause(50).then(() => write(`late ${n}`))),
      transaction(() => pause(50).then(() => add('in a savepoint'))),
    ]);
    await pause(5);
    throw new Undo();
  }).catch(ignoreUndo);
  expect((await siblings).map(({ reason }) => reason?.code)).toEqual(Array(6).fill('TRANSACTION_ENDED'));
  expect(await texts()).toEqual([]);
});

test('writes that race with the commit are all stored', async () => {
  const { transaction, notes, texts } = await notesApp();
  const racers: Promise<unknown>[] = [];
  await times(20, (outer) =>
    transaction(async () => {
      for (let n = 0; n < 10; n++) {
        const write = () => writers(notes)[n % 5]!(`${outer}.${n}`);
        racers.push(pause(n % 4).then(() => (n < 5 ? write() : transaction(write))));
      }
      await pause(outer % 3);
    }),
  );
  await Promise.all(racers);
  expect(await texts()).toHaveLength(200);
});

test('a savepoint that awaits work of its parent ends in an error, not a hang', async () => {
  const { transaction, add, texts } = await notesApp({ waitTimeout: 100 });
  const attempt = transaction(async () => {
    const inside = gate();
    const parents = inside.opened.then(() => add('parent'));
    await transaction(() => (inside.open(), parents));
  });
  await expect(attempt).rejects.toMatchObject({ code: 'DATABASE_BUSY' });
  await add('after');
  expect(await texts()).toEqual(['after']);
});

test('a queue that moves may be longer than waitTimeout, or than the time to connect', async () => {
  const pool = dialect === 'sqlite' ? {} : { poolSize: 1, connectTimeoutMS: 1000 };
  const { transaction, add, texts } = await notesApp({ waitTimeout: 1000, ...pool });
  await times(75, (n) => transaction(() => pause(20).then(() => add(`${n}`))));
  expect(await texts()).toHaveLength(75);
});
