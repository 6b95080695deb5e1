import { Injectable } from 'slicewire';
import { InjectRepository, Relation, relationToken } from 'slicewire/db';
import { standard } from 'slicewire/standard';
import { Entity, EntitySchema, type Repository } from 'typeorm';
import { memory } from '../../standard/support';
import { Note, notesApp } from '../transactions/notes';

@Injectable()
class Reader {
  constructor(@InjectRepository(Note) readonly notes: Repository<Note>) {}
}

test('a key comes from the table, or from the plural of the entity', () => {
  @Entity('book_reviews')
  class Review {}
  @Entity()
  class SalesPerson {}
  const schema = new EntitySchema({ name: 'Shelf', columns: {} });
  expect([relationToken(Review), relationToken(SalesPerson), relationToken(schema, 'old')]).toEqual([
    'relations.bookReviews',
    'relations.salesPeople',
    'relations.old.shelves',
  ]);
});

test('importing the key is enough for @InjectRepository, and without it the error names the key', async () => {
  const main = { module: class Main {}, name: 'main', providers: [Reader] };
  const imports = [{ from: 'parent', keys: ['relations.notes'] }];
  const { app, notes } = await notesApp({}, [], { slices: [{ ...main, imports }] });
  expect(app.slice('main').get(Reader).notes).toBe(notes);
  await expect(notesApp({}, [], { slices: [main] })).rejects.toThrow(/imports.*relations\.notes/);
});

test('a class adds named scopes to a relation', async () => {
  class Notes extends Relation(Note) {
    starred() {
      return this.createQueryBuilder('note').where('note.stars > 0');
    }
  }
  const { app, notes } = await notesApp({ relations: [Notes] }, [Reader]);
  await notes.save([{ text: 'dull' }, { text: 'fine', stars: 3 }]);
  expect(await app.get(Notes).starred().getMany()).toMatchObject([{ text: 'fine' }]);
  expect(app.get(Reader).notes).toBe(app.get(Notes));
});

test('forks share one pool', async () => {
  const { app, dataSource } = await notesApp({}, [standard({ log: { destination: memory() } }), Reader]);
  const fork = app.fork();
  const { manager } = (await fork.resolve(Reader)).notes;
  expect(manager.dataSource ?? manager.connection).toBe(dataSource);
  await fork.stop();
  expect(await app.get(Reader).notes.count()).toBe(0);
});

test('queries are logged at debug level, without their values', async () => {
  const destination = memory();
  const { notes } = await notesApp({}, [standard({ log: { destination } })]);
  destination.lines.length = 0;
  await notes.insert({ text: 'private', stars: 90210 });
  await notes.insert({ text: 'private' }).catch(() => {});
  await notes.query("SELECT id FROM notes WHERE text = 'it''s private' AND stars = 90210");
  const entries = destination.entries().map(({ level, msg, sql }) => ({ level, msg, sql }));
  expect(JSON.stringify(entries)).not.toMatch(/private|90210/);
  expect(entries.map(({ msg }) => msg)).toContain('Query failed');
  expect(entries.at(-1)).toEqual({ level: 20, msg: 'Query', sql: 'SELECT id FROM notes WHERE text = ? AND stars = ?' });
});
