import { root } from '../../support/modes';
import { checked, failureOf, prepared, said } from '../errors/messages';
import { component, folder } from './folders';

test('MISSING_FOLDER', async () => {
  expect(await checked(root({ scan: '/no/such/folder' }))).toEqual([
    'MISSING_FOLDER',
    "Root scans '/no/such/folder', which does not exist.",
    'Give scan: __dirname or import.meta.url. In a bundle there is no folder, so give scan: { files }.',
  ]);
});

test('two files with one key, in the check and at first use', async () => {
  const App = root({ scan: folder({ 'book-repo.ts': component(), 'book_repo.ts': component() }) });
  const message = [
    'DUPLICATE',
    "book-repo.ts and book_repo.ts both have the key 'bookRepo' in slice 'app'.",
    'Rename one, or exclude it from scan.',
  ];

  expect(await checked(App)).toEqual(message);
  expect(await said(() => prepared(App).get('bookRepo'))).toEqual(message);
});

test('LOAD_FAILED keeps the cause, and hides no other problem', async () => {
  const App = root({
    scan: folder({
      'a.ts': component('A', 'b'),
      'b.ts': "throw new Error('no driver');",
      'c.ts': component('C', 'zzz'),
    }),
  });
  const error = await failureOf(() => prepared(App).check());

  expect(error.problems.map(({ code }) => code)).toEqual(['LOAD_FAILED', 'MISSING']);
  expect(error.problems[0].message).toBe("The file 'b.ts' of slice 'app' failed to load: no driver\na → b");
  expect(error.cause.stack).toContain('b.ts');
});

test.each([
  [
    'export class Mailer {}',
    'mailer.ts exports no class to register. Export one with @Injectable(), and without register: false.',
  ],
  [component('A') + component('B'), 'mailer.ts exports A and B. Make one the default export, or give each a file.'],
])('a file without a key is named when the key is missed (%#)', async (source, fix) => {
  expect(await said(() => prepared(root({ scan: folder({ 'mailer.ts': source }) })).get('mailer'))).toEqual([
    'MISSING',
    "Slice 'app' has no 'mailer'.",
    fix,
  ]);
});

test('a key that differs from the path', async () => {
  expect(
    await checked(root({ scan: folder({ 'smtp.ts': "@Injectable({ key: 'mailer' }) export class Smtp {}" }) })),
  ).toEqual([
    'INVALID',
    "The file 'smtp.ts' of slice 'app' has the key 'smtp', but Smtp declares 'mailer'.",
    'Remove the key option, or add to Root: providers: [Smtp]',
  ]);
});

test('a provider outside providers/', async () => {
  expect(
    await checked(root({ scan: folder({ 'cache.ts': "@Provider({ name: 'cache' }) export class Cache {}" }) })),
  ).toEqual([
    'INVALID',
    "The file 'cache.ts' of slice 'app' holds the provider Cache.",
    'Move it into providers/, or list it in providers.',
  ]);
});

test('a misspelt option', async () => {
  expect(await checked(root({ scan: { dir: folder({}), excludes: [] } }))).toEqual([
    'INVALID',
    "Root has 'excludes' in scan.",
    "There is no such option. Did you mean 'exclude'?",
  ]);
});

test('components() does not pass over a file that failed to load', async () => {
  const app = prepared(root({ scan: folder({ 'a.ts': "throw new Error('no driver');" }) }));

  expect((await said(() => app.components()))[0]).toBe('LOAD_FAILED');
});

test('a scan that finds nothing, as in a bundle', async () => {
  expect((await said(() => prepared(root({ scan: folder({}) })).get('mailer'))).at(-1)).toBe(
    'The scan of Root found no files. In a bundle there is no folder, so give scan: { files }.',
  );
});

test.each([
  ['repos.userRepo', "Slice 'app' has no 'repos.userRepo'. Did you mean 'repositories.userRepo'?"],
  [
    'mail.smtpMailer',
    'Export an @Injectable() class from mail/smtp-mailer.ts in its scanned folder, or add an entry to Root.',
  ],
  ['logger', "Add to Root: providers: [standard(…)] from 'slicewire/standard', or an entry of your own."],
])('the fix for a missing %s', async (key, fix) => {
  const app = prepared(root({ scan: folder({ 'repositories/user-repo.ts': component() }) }));

  expect((await said(() => app.get(key))).at(-1)).toBe(fix);
});

test('a class in a folder that is not scanned is said to lie there', async () => {
  const dir = folder({ 'lib/mail/smtp-client.ts': component('Smtp'), 'lib/notes.txt': '', db: '' });
  const { Smtp } = require(`${dir}/lib/mail/smtp-client.ts`);
  const app = prepared(root({ scan: dir }));

  for (const token of [Smtp, 'lib.mail.smtpClient', 'smtpClient']) {
    expect((await said(() => app.get(token))).at(-1)).toMatch(
      /^lib\/mail\/smtp-client.ts is not scanned, like all of lib\/. Move the file, or list .* in the providers of Root.$/,
    );
  }
});
