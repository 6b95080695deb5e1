import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type * as TypeScript from 'typescript';
import { isEsModule } from '../../common/es-modules';
import { SlicewireError } from '../../index';
import type { Project } from './project';

type Api = typeof TypeScript;

/** The project's own TypeScript. Undefined if it has none, or version 7, which has no JavaScript API. */
export function typeScriptOf({ root }: Project): Api | undefined {
  try {
    const api = createRequire(join(root, 'package.json'))('typescript') as Partial<Api>;
    return api.createProgram && (api as Api);
  } catch {
    return undefined;
  }
}

/**
 * Compiles as `nest build` does, with the whole program in view. A Nest app may rely on that: one file alone does not
 * tell whether an imported name is a class, an interface or an enum, and the decorators' metadata differs for each.
 */
export function programCompilerFor(project: Project, ts: Api): (file: string) => string {
  const { options, declarations } = readConfig(project, ts);
  const host = ts.createCompilerHost(options);
  // Each file is parsed once, though the program grows when the app loads a file that nothing imports.
  const parsed = new Map<string, TypeScript.SourceFile | undefined>();
  const { getSourceFile } = host;
  host.getSourceFile = (file, ...rest) => {
    if (!parsed.has(file)) parsed.set(file, getSourceFile(file, ...rest));
    return parsed.get(file);
  };

  let program = ts.createProgram([project.appFile, ...declarations], options, host);
  return (file) => {
    if (!program.getSourceFile(file))
      program = ts.createProgram([...program.getRootFileNames(), file], options, host, program);
    const source = program.getSourceFile(file)!;
    const faults = program.getSyntacticDiagnostics(source);
    if (faults.length > 0) {
      const report = ts.formatDiagnostics(faults, host).trimEnd();
      throw new SlicewireError('COMMAND_FAILED', `${file} does not compile.\n${report}`);
    }
    let code: string | undefined;
    program.emit(source, (_, text) => (code = text));
    // A program emits nothing for a file that it takes for a package's, as in a workspace.
    return code ?? ts.transpileModule(source.text, { fileName: file, compilerOptions: options }).outputText;
  };
}

function readConfig(project: Project, ts: Api): { options: TypeScript.CompilerOptions; declarations: string[] } {
  const path = ts.findConfigFile(project.sources, ts.sys.fileExists);
  const json: unknown = path && ts.readConfigFile(path, ts.sys.readFile).config;
  const { options, fileNames } = ts.parseJsonConfigFileContent(json ?? {}, ts.sys, path ? dirname(path) : project.root);
  const followsNode = options.module !== undefined && /^Node/.test(ts.ModuleKind[options.module]);
  const module = isEsModule(project.appFile, project.isModule) ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS;
  return {
    declarations: fileNames.filter((name) => name.endsWith('.d.ts')),
    options: {
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      ...options,
      module: followsNode ? options.module : module,
      // Node cannot run all the syntax of later targets.
      target: Math.min(options.target ?? ts.ScriptTarget.ES2021, ts.ScriptTarget.ES2022),
      noCheck: true,
      noEmit: false,
      noEmitOnError: false,
      emitDeclarationOnly: false,
      declaration: false,
      declarationMap: false,
      composite: false,
      incremental: false,
      sourceMap: false,
      inlineSourceMap: true,
      // The source map then names the file where it is.
      outDir: undefined,
      sourceRoot: undefined,
    },
  };
}
