import { Injectable, type Entry } from 'slicewire';
import { Repo, database } from 'slicewire/db';
import { Column, Entity, PrimaryGeneratedColumn, type DataSource } from 'typeorm';
import { boot, root } from '../support/modes';

@Entity('books')
export class Book {
  @PrimaryGeneratedColumn() id!: number;
  @Column() owner!: string;
}

@Injectable()
class BookRepo extends Repo(Book) {}

export async function withDatabase(...providers: Entry[]) {
  const app = await boot(root({ providers: [database({ entities: [Book], url: 'sqlite::memory:' }), providers] }));
  await app.get<DataSource>('db.dataSource').synchronize();
  return app;
}

/** A repo with one of Ann's books and one of Bob's. Untyped, so that its protected methods can be called. */
export async function bookRepo(): Promise<any> {
  const books = (await withDatabase(BookRepo)).get(BookRepo);
  for (const owner of ['Ann', 'Bob']) await books.create({ owner });
  return books;
}
