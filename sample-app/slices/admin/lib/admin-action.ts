import { Inject } from 'slicewire';
import type { Transaction } from 'slicewire/db';
import { Action, Before, halt, type Request, type Response } from 'slicewire/http';
import type { EventBus } from 'slicewire/standard';
import { FormAction } from '../../../lib/form-action';
import type { UserRepo } from '../../main/repos/user-repo';
import type { AdminBook, BookRepo } from '../repos/book-repo';

/** The base of every action in this slice. */
@Action()
export class AdminAction extends FormAction {
  @Inject('repos.bookRepo') protected readonly books!: BookRepo;
  @Inject('events') private readonly events!: EventBus;
  @Inject('db.transaction') private readonly transaction!: Transaction;
  @Inject('repos.userRepo') private readonly users!: UserRepo;

  // The role is read for each request, so taking it away takes effect at once.
  @Before()
  async requireAdmin({ session, method, raw }: Request, response: Response): Promise<void> {
    // A redirect cannot repeat a form that was sent, so only a page is returned to.
    const wanted = method === 'GET' ? raw.originalUrl : undefined;
    if (!session.userId) this.askToSignIn(response, 'Sign in as an admin to go on.', wanted);
    const user = await this.users.find(Number(session.userId));
    if (user?.role !== 'admin') halt(403);
  }

  /** Makes a change and tells the other slices of it, both or neither. They hear nothing of drafts. */
  protected announce(event: 'book.added' | 'book.removed', change: () => Promise<AdminBook>): Promise<AdminBook> {
    const work = async (): Promise<AdminBook> => {
      const book = await change();
      if (book.status === 'published') await this.events.publish(event, book);
      return book;
    };
    return this.transaction(work, { isolation: 'READ COMMITTED' });
  }
}
