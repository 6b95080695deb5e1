import { existsSync } from 'node:fs';
import { usageError } from '../output/failure';
import { loadRoot } from '../project/load';
import { openProject, type GlobalOptions } from '../project/project';
import { counted, say, shortPath, visible } from '../output/terminal';
import { updateKeys } from '../typed-keys/update';

export async function types(options: GlobalOptions & { readonly check?: boolean }): Promise<void> {
  const project = openProject(options);
  const Root = await loadRoot(project, { sources: true });
  const { wasStale, count, untyped } = await updateKeys(Root, project, { dryRun: options.check });
  const file = shortPath(project.keysFile);
  if (wasStale && options.check)
    throw usageError(`${file} is ${existsSync(project.keysFile) ? 'stale' : 'missing'}. Run: slicewire types`);
  say(wasStale ? `Wrote ${counted(count, 'key')} to ${file}` : `${file} is current`);
  if (untyped.length === 0 || options.check) return;
  say(`These are unknown until you declare them in an interface Keys of your own: ${untyped.map(visible).join(', ')}`);
}
