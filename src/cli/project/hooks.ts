import Module, { register } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isEsModule } from '../../common/es-modules';
import { loaderFor } from './compiler';
import type { Project } from './project';
import { sourceFinderFor } from './source-paths';

type Compiling = NodeJS.Module & { _compile(code: string, file: string): void };
type Resolve = (request: string, parent: NodeJS.Module | undefined, ...rest: unknown[]) => string;

/** Lets `require` and `import` load the project's TypeScript. */
export function installHooks(project: Project): void {
  const compile = loaderFor(project);
  for (const extension of ['.ts', '.cts', '.mts']) {
    require.extensions[extension] = (module, file) => {
      // On this error code the caller falls back to `import`, so that the module is loaded only once.
      if (isEsModule(file, project.isModule))
        throw Object.assign(new Error(`${file} is an ES module.`), { code: 'ERR_REQUIRE_ESM' });
      (module as Compiling)._compile(compile(file), file);
    };
  }

  const findSource = sourceFinderFor(project);
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = (request, parent, ...rest) => {
    const source = parent?.filename ? findSource(request, parent.filename) : undefined;
    return resolveFilename.call(Module, source ?? request, parent, ...rest);
  };

  if (isEsModule(project.appFile, project.isModule))
    register(pathToFileURL(join(__dirname, 'import-hooks.js')), { data: project });
}
