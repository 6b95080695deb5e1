import { boot, prepare } from 'slicewire';
import { prepareDatabase } from 'slicewire/db';
import { listen } from 'slicewire/http';
import { compileAssets } from 'slicewire/views';
import { App } from '../../sample-app/app';
import { unusedDatabaseUrl } from '../db/support/databases';
import { DESKTOP, PHONE, expectSound, useChromium } from './chromium';

const open = useChromium();
const admin = { email: 'admin@example.com', password: 'a password for the admin' };
let app;
let url;

beforeAll(async () => {
  Object.assign(process.env, {
    DATABASE_URL: unusedDatabaseUrl(),
    MAIL_FROM: 'hello@example.com',
    API_TOKEN: 't'.repeat(16),
    SESSION_SECRET: 's'.repeat(32),
    ADMIN_EMAIL: admin.email,
    ADMIN_PASSWORD: admin.password,
    SLICEWIRE_LOG_LEVEL: 'silent',
  });
  const prepared = prepare(App, { env: 'production' });
  await prepareDatabase(prepared);
  await compileAssets(prepared);
  await prepared.stop();
  app = await boot(App, { env: 'production' });
  ({ url } = await listen(app, { port: 0, host: '127.0.0.1' }));
});
afterAll(() => app?.stop());

async function signIn(page, { email, password }) {
  await page.getByLabel('Email').fill(email);
  await page.getByLabel('Password').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

describe.each([
  ['a desktop', DESKTOP],
  ['a phone', PHONE],
])('on %s', (_name, viewport) => {
  test('a visitor searches, turns pages and opens a book', async () => {
    const page = await open(viewport);
    await page.goto(url);
    await expectSound(page, 'home');

    await page.getByRole('link', { name: 'All books' }).click();
    await page.getByRole('link', { name: 'Next' }).click();
    await page.getByText('Page 2 of 4').waitFor();
    await expectSound(page, 'books');

    await page.getByRole('searchbox').fill('austen');
    await page.keyboard.press('Enter');
    await page.getByText('3 books for “austen”').waitFor();
    await page.getByRole('link', { name: 'Mansfield Park' }).click();
    await page.waitForURL('**/books/6');
    expect(await page.title()).toBe('Mansfield Park · Bookshelf');

    expect((await page.goto(`${url}/nowhere`))!.status()).toBe(404);
    await expectSound(page, 'missing');
  });

  test('a reader is refused, registers, signs out and in, and writes a review', async () => {
    const reader = { email: `ann${viewport.width}@example.com`, password: 'a long enough password' };
    const page = await open(viewport);
    await page.goto(`${url}/register`);
    await page.getByLabel('Name').fill('Ann <b>');
    await page.getByLabel('Email').fill(reader.email);
    await page.getByLabel('Password', { exact: true }).fill('short');
    await page.getByRole('button', { name: 'Create my account' }).click();

    await page.getByText('you must accept the terms').waitFor();
    expect(await page.locator('[aria-invalid=true]').count()).toBe(3);
    expect(await page.getByLabel('Name').inputValue()).toBe('Ann <b>');
    expect(await page.getByLabel('Password', { exact: true }).inputValue()).toBe('');
    await expectSound(page, 'refused');

    await page.getByLabel('Password', { exact: true }).fill(reader.password);
    await page.getByLabel('Password again').fill(reader.password);
    await page.getByLabel('I accept').check();
    await page.getByRole('button', { name: 'Create my account' }).click();
    expect(await page.getByRole('status').innerText()).toBe('Welcome, Ann <b>. Your account is ready.');

    await page.getByRole('button', { name: 'Sign out' }).click();
    await page.getByRole('link', { name: 'Sign in' }).click();
    await signIn(page, { ...reader, password: 'not the password' });
    await page.getByRole('alert').waitFor();
    await expectSound(page, 'sign-in');
    await signIn(page, reader);
    await page.getByText('You are signed in.').waitFor();

    await page.goto(`${url}/books/40`);
    await page.getByRole('radio', { name: '4' }).check();
    await page.getByLabel('Your review').fill('Best read by daylight.\nThe letters make it.');
    await page.getByRole('button', { name: 'Post review' }).click();
    await page.getByText('Thank you for your review.').waitFor();
    await expectSound(page, 'book');
  });

  test('an admin adds, edits, publishes and deletes a book', async () => {
    const page = await open(viewport);
    await page.goto(`${url}/admin`);
    await signIn(page, admin);
    await page.waitForURL('**/admin/books');
    await page.getByRole('link', { name: 'Add a book' }).click();
    await page.getByLabel('Author').fill('<b>"Kipling"</b>');
    await page.getByLabel('Year').fill('0');
    await page.getByRole('button', { name: 'Save' }).click();
    await page.locator('#book-year-error').waitFor();
    expect(await page.getByLabel('Author').inputValue()).toBe('<b>"Kipling"</b>');
    expect(await page.getByLabel('Year').getAttribute('aria-describedby')).toBe('book-year-hint book-year-error');
    expect(await page.locator('[aria-invalid=true]').count()).toBe(2);
    await expectSound(page, 'admin-errors');

    for (const [label, text] of Object.entries({ Title: 'Kin', Author: 'Rudyard Kipling', Year: '1901' }))
      await page.getByLabel(label).fill(text);
    await page.getByRole('button', { name: 'Save' }).click();
    const row = page.getByRole('row', { name: 'Kipling, 1901' });
    await row.waitFor();
    await expectSound(page, 'admin');

    await row.getByRole('link', { name: 'Edit' }).click();
    await page.getByLabel('Title').fill('Kim');
    await expectSound(page, 'edit');
    await page.getByRole('button', { name: 'Save' }).click();
    await row.getByRole('button', { name: 'Publish' }).click();
    await page.getByText('“Kim” is published.').waitFor();

    page.once('dialog', (dialog) => dialog.dismiss());
    await row.getByRole('button', { name: 'Delete' }).click();
    await page.reload();
    page.once('dialog', (dialog) => dialog.accept());
    await row.getByRole('button', { name: 'Delete' }).click();
    await page.getByText('“Kim” is deleted.').waitFor();
    expect(await row.count()).toBe(0);
  });
});

test("a developer reads the API's page and sends requests from it, and no other host is asked", async () => {
  const page = await open();
  const origins = new Set<string>();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  const send = async (name, fill) => {
    const operation = page.locator(`#operations-Books-BooksController_${name}`);
    await operation.locator('.opblock-summary-control').click();
    await operation.getByRole('button', { name: 'Try it out' }).click();
    await fill(operation);
    await operation.getByRole('button', { name: 'Execute' }).click();
    return operation.locator('.live-responses-table').innerText();
  };
  await page.goto(`${url}/api/docs`);
  await page.getByText('List or search the books').waitFor();

  expect(await send('index', (operation) => operation.getByPlaceholder('q', { exact: true }).fill('austen'))).toMatch(
    /200.*Mansfield Park/s,
  );
  if (process.env.SCREENSHOTS) await page.screenshot({ path: `${process.env.SCREENSHOTS}/api.png`, fullPage: true });

  await page.getByRole('button', { name: 'Authorize', exact: true }).click();
  await page.locator('.auth-container input').fill(process.env.API_TOKEN!);
  await page.getByRole('button', { name: 'Apply credentials' }).click();
  await page.getByRole('button', { name: 'Close', exact: true }).last().click();
  const kim = JSON.stringify({ title: 'Kim', author: 'Rudyard Kipling', year: 1901 });
  expect(await send('create', (operation) => operation.locator('textarea').fill(kim))).toMatch(/201.*"Kim"/s);
  expect([...origins]).toEqual([url]);
});
