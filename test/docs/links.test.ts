import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readPages, root } from './pages';

const pages = readPages().map(({ path, text }) => ({ path, prose: text.replace(/^ *```[^]*?^ *```$/gm, '') }));

function anchorsOf(path: string) {
  const headings = pages.find((page) => page.path === path)?.prose.match(/(?<=^#+ ).+/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

test.each(pages)('the links in $path lead somewhere', ({ path, prose }) => {
  const links = prose.match(/(?<=\]\()(?!\w+:)[^)]+/g) ?? [];

  const broken = links.filter((link) => {
    const [file, anchor] = link.split('#');
    const target = file ? posix.join(posix.dirname(path), file) : path;
    return !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor));
  });

  expect(broken).toEqual([]);
});

test("the manual's index links to every page", () => {
  const [index] = pages.filter(({ path }) => path === 'docs/README.md');
  const others = pages.filter((page) => page !== index && page.path.startsWith('docs/'));

  expect(others.length).toBeGreaterThan(40);
  expect(
    others.map(({ path }) => path.slice('docs/'.length)).filter((path) => !index.prose.includes(`](${path})`)),
  ).toEqual([]);
});
