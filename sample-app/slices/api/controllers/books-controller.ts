import { Inject, injected } from 'slicewire';
import type { Transaction } from 'slicewire/db';
import {
  Body,
  Controller,
  Delete,
  Get,
  HttpCode,
  Param,
  ParseIntPipe,
  Post,
  Query,
} from 'slicewire/http';
import { Doc } from 'slicewire/openapi';
import type { EventBus } from 'slicewire/standard';
import type { BookStruct } from '../../../lib/book-struct';
// Not `import type`: NewBook and BookQuery validate the parameters that they type.
import { NewBook } from '../../../lib/new-book';
import { BookQuery } from '../../../lib/book-query';
import type { BookRepo } from '../../main/repos/book-repo';
import type { BookSearch } from '../../search/book-search';
import { BookNotFound } from '../lib/book-not-found';
import { Public } from '../lib/public';
import { Book, BookPage } from '../lib/responses';

const PAGE_SIZE = 20;
const NO_BOOK = 'There is no such book';
const NO_TOKEN = 'The token is missing or wrong';

@Controller('books')
export class BooksController {
  constructor(
    @Inject('repos.bookRepo') private readonly books: BookRepo = injected(),
    @Inject('search.bookSearch') private readonly search: BookSearch = injected(),
    @Inject('events') private readonly events: EventBus = injected(),
    @Inject('db.transaction') private readonly transaction: Transaction = injected(),
  ) {}

  @Get()
  @Public()
  @Doc({ summary: 'List or search the books', responses: { 200: { body: BookPage } } })
  index(@Query() { q, page }: BookQuery): { books: BookStruct[]; page: number; total: number } {
    const found = this.search.call(q);
    return { books: found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), page, total: found.length };
  }

  @Get(':id')
  @Public()
  @Doc({ summary: 'Show a book', responses: { 200: { body: Book }, 404: NO_BOOK } })
  async show(@Param('id', ParseIntPipe) id: number): Promise<BookStruct> {
    const book = await this.books.findPublished(id);
    if (!book) throw new BookNotFound(id);
    return book;
  }

  @Post()
  @Doc({ summary: 'Add a book', responses: { 201: { body: Book }, 401: NO_TOKEN } })
  create(@Body() body: NewBook): Promise<BookStruct> {
    const add = async (): Promise<BookStruct> => {
      const book = await this.books.createPublished(body);
      await this.events.publish('book.added', book);
      return book;
    };
    // At MariaDB's own level, it would not see an author whom another request has just added.
    return this.transaction(add, { isolation: 'READ COMMITTED' });
  }

  @Delete(':id')
  @Doc({ summary: 'Delete a book', responses: { 401: NO_TOKEN, 404: NO_BOOK } })
  @HttpCode(204)
  async destroy(@Param('id', ParseIntPipe) id: number): Promise<void> {
    const book = await this.show(id);
    await this.transaction(async () => {
      await this.books.delete(id);
      await this.events.publish('book.removed', book);
    });
  }
}
