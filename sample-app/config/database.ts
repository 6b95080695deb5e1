import { join } from 'node:path';
import type { DatabaseOptions } from 'slicewire/db';
import { Author } from '../db/entities/author';
import { Book } from '../db/entities/book';
import { JournalEntry } from '../db/entities/journal-entry';
import { Review } from '../db/entities/review';
import { Shelf } from '../db/entities/shelf';
import { User } from '../db/entities/user';
import { seedAdmin, seedClassics } from '../db/seeds';

// DATABASE_URL says where the database is. Without it, it is a SQLite file in db/, and production logs a warning.
export const databaseOptions: DatabaseOptions = {
  entities: [Author, Book, JournalEntry, Review, Shelf, User],
  migrations: join(__dirname, '../db/migrations'),
  seeds: [seedClassics, seedAdmin],
};
