import { Sitemap } from '../../views/index';
import { usageError } from '../output/failure';
import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { counted, say, shortPath, withProgress } from '../output/terminal';

export function sitemap(options: GlobalOptions): Promise<void> {
  return withApp(options, async (app) => {
    if (!app.subtree().some((slice) => slice.has(Sitemap)))
      throw usageError("This app has no sitemap. Add sitemap({ baseUrl }) to a module's providers.");
    const { slice } = app.locate(Sitemap);
    const { files, urls } = await withProgress('Writing the sitemap', async () =>
      (await slice.resolve(Sitemap)).write(),
    );
    say(`Wrote ${counted(urls, 'URL')} to ${files.map(shortPath).join(', ')}`);
  });
}
