import { loadRoot } from '../project/load';
import { openProject } from '../project/project';
import type { ServeOptions } from '../serving/serve';
import { isReloaded, untilInterrupted } from '../serving/signals';

export async function server(options: ServeOptions & { readonly reload: boolean }): Promise<void> {
  const cwd = process.cwd();
  const project = openProject(options);
  if (options.reload && project.env === 'development' && !isReloaded())
    return (await import('../serving/reload.js')).reloading(project, cwd);
  const interrupted = untilInterrupted();
  const { serve } = await import('../serving/serve.js');
  await serve(await loadRoot(project), project, options, interrupted);
}
