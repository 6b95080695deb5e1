import { IsDefined, IsInt, Max, Min, ValidateNested } from 'class-validator';
import { Inject, injected } from 'slicewire';
import { UniqueViolation } from 'slicewire/db';
import { Action, Handles, halt, type Request, type Response } from 'slicewire/http';
import { FormAction } from '../../../../../lib/form-action';
import { IsText, Trim } from '../../../../../lib/rules';
import type { BookRepo } from '../../../repos/book-repo';
import type { ReviewRepo } from '../../../repos/review-repo';
import type { Show } from '../../../views/books/show';

const message = 'choose 1 to 5 stars';

class NewReview {
  @IsInt({ message }) @Min(1, { message }) @Max(5, { message }) stars!: number;
  @Trim() @IsText(500) comment!: string;
}

class Params {
  @IsInt() bookId!: number;
  @IsDefined() @ValidateNested() review!: NewReview;
}

@Action({ params: Params })
export class Create extends FormAction {
  constructor(
    @Inject('repos.bookRepo') private readonly books: BookRepo = injected(),
    @Inject('repos.reviewRepo') private readonly reviews: ReviewRepo = injected(),
    @Inject('views.books.show') private readonly bookView: Show = injected(),
  ) {
    super();
  }

  async handle({ params, session, valid }: Request<Params>, response: Response): Promise<void> {
    if (!session.userId) {
      const page = Number.isInteger(params.bookId) ? this.routes.path('book', { id: params.bookId }) : undefined;
      this.askToSignIn(response, 'Sign in to write a review.', page);
    }
    const { id } = (await this.books.findPublished(params.bookId)) ?? halt(404);
    if (!valid) return response.render(this.bookView, { id });

    await this.reviews.create({ ...params.review, bookId: id, userId: Number(session.userId) });
    this.goTo(response, 'book', 'Thank you for your review.', { id });
  }

  @Handles(UniqueViolation)
  reviewedBefore({ params }: Request<Params>, response: Response): void {
    const errors = { comment: ['you have already reviewed this book'] };
    response.render(this.bookView, { id: params.bookId, errors });
  }
}
