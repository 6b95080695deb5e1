import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { usageError } from '../output/failure';
import { TYPESCRIPT, compilerFor } from '../project/compiler';
import { BUILD_MARK, withApp } from '../project/load';
import { isInside, sourceFilesOf, type GlobalOptions, type Project } from '../project/project';
import { counted, say, shortPath, withProgress } from '../output/terminal';

export function build({ app, env = 'production' }: GlobalOptions): Promise<void> {
  return withApp(
    { app, env },
    async (prepared, project) => {
      const { dist } = project;
      assertReplaceable(project);
      // Build into a temporary folder, so that the previous build stays until this one is complete.
      const draft = join(dirname(dist), `.${basename(dist)}-${process.pid}`);
      try {
        const count = await withProgress('Compiling', (detail) => writeBuild(project, draft, detail));
        if (prepared.has('assets')) await (await import('./assets.js')).compileOnce(prepared);
        rmSync(dist, { recursive: true, force: true });
        renameSync(draft, dist);
        say(
          `Built ${counted(count, 'file')} into ${shortPath(dist)}. Serve them with: slicewire server --env production`,
        );
      } finally {
        rmSync(draft, { recursive: true, force: true });
      }
    },
    { sources: true },
  );
}

function assertReplaceable({ dist, root, sources }: Project): void {
  const fix = 'name another folder with slicewire.dist in package.json';
  if (!isInside(root, dist) || isInside(dist, sources))
    throw usageError(`The build must go inside the project, and apart from its sources. Please ${fix}.`);
  if (existsSync(dist) && readdirSync(dist).length > 0 && !existsSync(join(dist, BUILD_MARK)))
    throw usageError(`${shortPath(dist)} holds files that this command did not make. Remove it, or ${fix}.`);
}

/** Compiles the TypeScript files, and copies the templates and all other files in the source folder. */
async function writeBuild(project: Project, folder: string, detail: (text: string) => void): Promise<number> {
  const compile = compilerFor(project);
  const files = sourceFilesOf(project).filter((file) => !/\.d\.[cm]?ts$|[\\/]package(-lock)?\.json$/.test(file));
  for (const [index, file] of files.entries()) {
    const target = join(folder, relative(project.sources, file));
    mkdirSync(dirname(target), { recursive: true });
    if (TYPESCRIPT.test(file)) {
      const sourceFileName = relative(dirname(target), file).replaceAll('\\', '/');
      writeFileSync(target.replace(/ts$/, 'js'), compile(file, { sourceFileName, inlineSourcesContent: false }).code);
    } else copyFileSync(file, target);
    detail(`${index + 1} of ${files.length}`);
    await breathe();
  }
  writeFileSync(join(folder, BUILD_MARK), 'slicewire build made this folder, and will replace it.\n');
  return files.length;
}
