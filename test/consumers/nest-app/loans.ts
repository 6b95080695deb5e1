// @nestjs/cqrs: a command publishes an event, which a handler records and a saga turns into another command.
import { Controller, Get, Injectable, Module, Param, ParseIntPipe, Post } from '@nestjs/common';
import {
  CommandBus,
  CommandHandler,
  EventBus,
  EventsHandler,
  QueryBus,
  QueryHandler,
  Saga,
  ofType,
} from '@nestjs/cqrs';
import { map, type Observable } from 'rxjs';
import { BooksModule, BooksService } from './books.js';
import { JobsModule, Journal } from './jobs.js';

class LendBook {
  constructor(readonly id: number) {}
}

class BookLent {
  constructor(readonly title: string) {}
}

class PrintReceipt {
  constructor(readonly title: string) {}
}

class ListLoans {}

@Injectable()
class Loans {
  readonly titles: string[] = [];
}

@CommandHandler(LendBook)
class LendBookHandler {
  constructor(
    private readonly books: BooksService,
    private readonly events: EventBus,
  ) {}

  async execute({ id }: LendBook) {
    const { title } = await this.books.findOne(id);
    this.events.publish(new BookLent(title));
    return { lent: title };
  }
}

@EventsHandler(BookLent)
class BookLentHandler {
  constructor(private readonly loans: Loans) {}

  handle({ title }: BookLent) {
    this.loans.titles.push(title);
  }
}

@Injectable()
class LoanSagas {
  @Saga()
  receipts = (events: Observable<object>) =>
    events.pipe(
      ofType(BookLent),
      map(({ title }) => new PrintReceipt(title)),
    );
}

@CommandHandler(PrintReceipt)
class PrintReceiptHandler {
  constructor(private readonly journal: Journal) {}

  async execute({ title }: PrintReceipt) {
    this.journal.write(`receipt for ${title}`);
  }
}

@QueryHandler(ListLoans)
class ListLoansHandler {
  constructor(private readonly loans: Loans) {}

  async execute() {
    return this.loans.titles;
  }
}

@Controller('loans')
class LoansController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post(':id')
  lend(@Param('id', ParseIntPipe) id: number) {
    return this.commands.execute(new LendBook(id));
  }

  @Get()
  list() {
    return this.queries.execute(new ListLoans());
  }
}

@Module({
  imports: [BooksModule, JobsModule],
  controllers: [LoansController],
  providers: [Loans, LendBookHandler, BookLentHandler, LoanSagas, PrintReceiptHandler, ListLoansHandler],
})
export class LoansModule {}
