/** It knows nothing of HTTP. BookNotFoundFilter turns it into a response. */
export class BookNotFound extends Error {
  constructor(id: number) {
    super(`There is no book ${id}.`);
  }
}
