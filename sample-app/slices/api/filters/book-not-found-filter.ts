import { Injectable } from 'slicewire';
import { BaseExceptionFilter, Catch, NotFoundException, type ArgumentsHost } from 'slicewire/http';
import { BookNotFound } from '../lib/book-not-found';

@Injectable()
@Catch(BookNotFound)
export class BookNotFoundFilter extends BaseExceptionFilter {
  override catch(error: BookNotFound, host: ArgumentsHost): void {
    super.catch(new NotFoundException(error.message), host);
  }
}
