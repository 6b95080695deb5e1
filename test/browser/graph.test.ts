import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Page } from 'playwright-core';
import { bookshelf, project } from '../cli/projects';
import { PHONE, expectSound, useChromium } from './chromium';
import { largeApp } from './large-app';

const open = useChromium();
const listed = (page: Page, heading: string) => page.locator(`#details h3.${heading} ~ button`).allTextContents();

/** The size on the screen, in pixels, of each name and key that the map shows. */
const labelSizes = (page: Page) =>
  page.evaluate<number[]>(`[...document.querySelectorAll('section h2 span, section [data-id], .import text')]
    .filter((label) => label.checkVisibility() && getComputedStyle(label).display !== 'none')
    .map((label) => parseFloat(getComputedStyle(label).fontSize) * document.getElementById('canvas').currentCSSZoom)
    .filter((size) => size > 0)`);

describe.each([
  {
    name: 'bookshelf',
    make: bookshelf,
    slices: 6,
    labels: 70,
    search: 'main:repos.bookRepo',
    needs: 'relations.books app',
    neededBy: 'controllers.booksController api',
    imports: { slice: 'api', first: 'app db.transaction' },
  },
  {
    name: 'large',
    make: () => project({ 'app.ts': largeApp() }),
    slices: 21,
    labels: 21,
    search: 'orders:services.address services.address',
    needs: 'logger app',
    neededBy: 'services.batch loyalty',
    imports: { slice: 'catalog', first: 'accounts services.address' },
  },
])('the graph of $name', ({ name, make, slices, labels, search, needs, neededBy, imports }) => {
  let url: string;

  beforeAll(async () => {
    const app = make();
    await app.output('graph', '-o', 'graph.html');
    url = pathToFileURL(join(app.dir, 'graph.html')).href;
  });

  async function visit(viewport?: typeof PHONE) {
    const page = await open(viewport);
    const requests: string[] = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.context().setOffline(true);
    await page.goto(url);
    expect(requests).toEqual([url]);
    return page;
  }

  test('opens with every slice in view, apart from the others, under a readable name', async () => {
    const page = await visit();
    const boxesOf = async (selector: string) =>
      Promise.all((await page.locator(selector).all()).map(async (each) => (await each.boundingBox())!));
    const boxes = await boxesOf('section');
    const isBefore = (one, other) => one.x + one.width <= other.x || one.y + one.height <= other.y;
    const overlapping = boxes.filter((one) =>
      boxes.some((other) => one !== other && !isBefore(one, other) && !isBefore(other, one)),
    );
    const { width, height } = page.viewportSize()!;
    expect(boxes).toHaveLength(slices);
    expect(overlapping).toEqual([]);
    expect(boxes.filter((box) => box.x + box.width > width || box.y + box.height > height)).toEqual([]);
    expect((await boxesOf('section h2 span')).filter((box) => box.height < 12)).toEqual([]);
    expect(await page.locator('.import').count()).toBeGreaterThanOrEqual(slices);
    await expectSound(page, `graph-${name}`);
  });

  test('finds a component, and shows what it needs and what needs it', async () => {
    const page = await visit();
    await page.getByLabel('Search').fill('no such key');
    expect(await page.locator('#details').textContent()).toBe('0 found');
    await page.getByLabel('Search').fill(search);
    await page.keyboard.press('Enter');
    expect(await listed(page, 'needs')).toContain(needs);
    expect(await listed(page, 'needed-by')).toContain(neededBy);
    await expectSound(page, `graph-${name}-chosen`);

    const chosen = await page.locator('#details h2').textContent();
    await page.locator('section [data-mark=needs]').last().click();
    expect((await listed(page, 'needed-by')).map((text) => text.split(' ')[0])).toContain(chosen);
  });

  test('a click on a slice shows its imports, at a size to read', async () => {
    const page = await visit();
    await page.locator('section h2 span').getByText(imports.slice, { exact: true }).click();
    expect((await listed(page, 'needs'))[0]).toBe(imports.first);
    expect((await page.locator('section[data-mark] [data-id]').first().boundingBox())!.height).toBeGreaterThan(13);
  });

  test('zooms, and pans by dragging', async () => {
    const page = await visit();
    for (let step = 0; step < 4; step++) await page.getByLabel('Zoom in').click();
    const left = async () => (await page.locator('#canvas').boundingBox())!.x;
    const before = await left();
    await page.mouse.move(800, 400);
    await page.mouse.down();
    await page.mouse.move(700, 400, { steps: 4 });
    await page.mouse.up();
    expect((await left()) - before).toBeCloseTo(-100, -1);
    expect(await page.locator('[data-mark]').count()).toBe(0);
  });

  test('opens at 1280 px with labels that can be read', async () => {
    const sizes = await labelSizes(await visit());
    expect(sizes.length).toBeGreaterThanOrEqual(labels);
    expect(Math.min(...sizes)).toBeGreaterThanOrEqual(11);
  });

  test('fits a phone, where the zoom buttons cover neither the title nor the map', async () => {
    const page = await visit(PHONE);
    const buttons = (await page.getByRole('navigation').boundingBox())!;
    for (const part of ['h1', 'aside', 'main']) {
      const { y, height } = (await page.locator(part).boundingBox())!;
      expect(y + height).toBeLessThanOrEqual(buttons.y);
    }
    expect(buttons.y + buttons.height).toBeLessThanOrEqual(PHONE.height);
    await expectSound(page, `graph-${name}`);
  });
});
