import { createWriteStream } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { SlicewireError } from '../../index';
import { documentOf, indexElement, urlElement, type SitemapEntry } from './xml';

/**
 * A component that gives pages, such as one for each book. Give them as they are read, and memory stays flat.
 *
 * @example
 * class BookPages implements SitemapSource {
 *   entries() { return ['/books/1', '/books/2']; }
 * }
 */
export interface SitemapSource {
  entries(): AsyncIterable<SitemapEntry> | Iterable<SitemapEntry> | Promise<Iterable<SitemapEntry>>;
}

/** The protocol's limits for one file. The size leaves room for the document around the URLs. */
const MOST_URLS = 50_000;
const MOST_BYTES = 50 * 1024 * 1024 - 1024;
const CHUNK = 16 * 1024;
const MAIN_FILE = 'sitemap.xml.gz';

/**
 * The value of `'sitemap'`. It reads its sources anew at each call.
 *
 * @example
 * const { files, urls } = await sitemap.write();
 */
export class Sitemap {
  readonly #base: URL;
  readonly #sources: readonly SitemapSource[];
  readonly #folder: string;

  /** @internal */
  constructor(baseUrl: string, sources: readonly SitemapSource[], folder: string) {
    this.#base = new URL(baseUrl.replace(/\/?$/, '/'));
    this.#sources = sources;
    this.#folder = folder;
  }

  /**
   * Writes `sitemap.xml.gz`, in `public/` unless told otherwise. Past 50,000 URLs that is an index of `sitemap-1.xml.gz`
   * and so on. If a source fails, the earlier files stay as they were.
   */
  async write(folder: string = this.#folder): Promise<{ files: string[]; urls: number }> {
    await mkdir(folder, { recursive: true });
    const drafts = await mkdtemp(join(folder, '.sitemap-'));
    const save = (name: string, xml: AsyncIterable<string> | Iterable<string>): Promise<void> =>
      pipeline(Readable.from(xml, { objectMode: false }), createGzip(), createWriteStream(join(drafts, name)));
    const cursor = new FileSplitter(this.#elements());
    try {
      const parts: string[] = [];
      do {
        parts.push(`sitemap-${parts.length + 1}.xml.gz`);
        await save(parts.at(-1)!, cursor.nextFile());
      } while (cursor.hasMore);

      const { head, tail } = documentOf('sitemapindex');
      if (parts.length === 1) await rename(join(drafts, parts.pop()!), join(drafts, MAIN_FILE));
      else await save(MAIN_FILE, [head, ...parts.map((name) => indexElement(new URL(name, this.#base))), tail]);
      for (const name of [...parts, MAIN_FILE]) await rename(join(drafts, name), join(folder, name));
      const stale = (await readdir(folder)).filter(
        (name) => /^sitemap-\d+\.xml\.gz$/.test(name) && !parts.includes(name),
      );
      for (const name of stale) await rm(join(folder, name));
      return { files: [MAIN_FILE, ...parts].map((name) => join(folder, name)), urls: cursor.count };
    } finally {
      await cursor.close().finally(() => rm(drafts, { recursive: true, force: true }));
    }
  }

  /** The gzipped XML of a site that fits in one file, for an action to send. */
  stream(): Readable {
    const cursor = new FileSplitter(this.#elements());
    async function* onlyFile(): AsyncGenerator<string> {
      try {
        yield* cursor.nextFile();
        if (cursor.hasMore)
          throw new SlicewireError('SITEMAP_TOO_LARGE', 'The sitemap no longer fits in one file. Use write().');
      } finally {
        await cursor.close();
      }
    }
    const gzip = createGzip();
    // A failure reaches the reader as the error of this stream.
    pipeline(Readable.from(onlyFile(), { objectMode: false }), gzip).catch(() => {});
    return gzip;
  }

  async *#elements(): AsyncGenerator<string> {
    for (const source of this.#sources) {
      const entries = await source.entries();
      // A string is iterable too, and would give a page for each letter.
      if (
        typeof entries !== 'object' ||
        !(Symbol.iterator in Object(entries) || Symbol.asyncIterator in Object(entries))
      )
        throw new SlicewireError(
          'INVALID',
          `${source.constructor.name}.entries() must return a list or yield its pages.`,
        );
      for await (const entry of entries) yield urlElement(entry, this.#base);
    }
  }
}

/** Splits the URL elements into files that keep to the protocol's limits. */
class FileSplitter {
  count = 0;
  #next: IteratorResult<string> | undefined;

  constructor(private readonly elements: AsyncGenerator<string>) {}

  get hasMore(): boolean {
    return !this.#next?.done;
  }

  async *nextFile(): AsyncGenerator<string> {
    const { head, tail } = documentOf('urlset');
    let chunk = head;
    this.#next ??= await this.elements.next();
    // A URL is ASCII once it is encoded, so its length is its size.
    for (let urls = 0, bytes = 0; !this.#next.done && urls < MOST_URLS; urls++) {
      if ((bytes += this.#next.value.length) > MOST_BYTES) break;
      chunk += this.#next.value;
      this.count++;
      if (chunk.length >= CHUNK) {
        yield chunk;
        chunk = '';
      }
      this.#next = await this.elements.next();
    }
    yield chunk + tail;
  }

  async close(): Promise<void> {
    await this.elements.return(undefined);
  }
}
