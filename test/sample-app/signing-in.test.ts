import { handler } from 'slicewire/http';
import { ann, useBookshelf } from './use-bookshelf';
import { visitor } from './visitor';

const { t, signedIn } = useBookshelf();
const right = { session: { email: ann.email, password: ann.password } };
const wrong = { session: { email: 'nobody@example.com', password: 'a guess' } };
let person;

beforeEach(async () => {
  await signedIn('admin');
  person = visitor(await handler(t.app));
});

const placeAfterSigningIn = async () => (await person.send('/sign-in', right)).headers.location;

test('after ten failed attempts even the right password is refused, and successes do not count', async () => {
  for (let count = 0; count < 9; count++) expect((await person.send('/sign-in', wrong)).status).toBe(422);
  expect((await person.send('/sign-in', right)).status).toBe(303);
  expect((await person.send('/sign-in', wrong)).status).toBe(422);

  for (const path of ['/sign-in', '/sign-in?again']) {
    expect(await person.send(path, right)).toMatchObject({
      status: 429,
      headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
      text: expect.stringContaining('Try again in 15 minutes'),
    });
  }
  await person.get('/books').expect(200);
});

test('it returns to the page that asked for it, even after a wrong password, and only once', async () => {
  await person.get('/admin/books?page=2').expect('Location', '/sign-in');
  await person.send('/sign-in', wrong);

  expect(await placeAfterSigningIn()).toBe('/admin/books?page=2');
  expect(await placeAfterSigningIn()).toBe('/');
});

test("it returns to a book from the book's link", async () => {
  const [, link] = /href="(\/sign-in\?[^"]+)"/.exec((await person.get('/books/3')).text)!;
  await person.get(link);

  expect(await placeAfterSigningIn()).toBe('/books/3');
});

test('it returns to a book from its review form', async () => {
  await person.send('/books/4/reviews', { review: { stars: 5, comment: 'Good' } });

  expect(await placeAfterSigningIn()).toBe('/books/4');
});

test('it never returns to another site', async () => {
  const others = ['https://example.com', '//example.com', '/\\example.com', '/\t/example.com', 'books', ''];
  for (const returnTo of [...others, `/${'a'.repeat(5000)}`])
    await person.get(`/sign-in?returnTo=${encodeURIComponent(returnTo)}`).expect(200);
  await person.get('/sign-in?returnTo[]=/books').expect(200);

  expect(await placeAfterSigningIn()).toBe('/');
});
