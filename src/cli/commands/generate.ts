import { spawnSync } from 'node:child_process';
import type { App } from '../../index';
import { usageError } from '../output/failure';
import { parseColumns } from '../generators/columns';
import * as data from '../generators/data';
import { Name } from '../generators/name';
import * as plain from '../generators/plain';
import * as web from '../generators/web';
import { GeneratorContext, type GenerateOptions } from '../generators/generator-context';
import { TYPESCRIPT } from '../project/compiler';
import { withApp } from '../project/load';
import type { Project } from '../project/project';
import { suggest } from '../output/suggestions';
import { paint, say, shortPath, visible, warn } from '../output/terminal';
import { hasWrittenKeys } from '../typed-keys/update';
import { Files } from '../wiring/files';

const GENERATORS = new Map(Object.entries({ ...web, ...plain, ...data }));

/** The options that only some kinds take. */
const TAKEN_BY: readonly (readonly [option: keyof GenerateOptions, flag: string, kinds: readonly string[]])[] = [
  ['url', '--url', ['action', 'slice']],
  ['method', '--method', ['action']],
  ['skipView', '--skip-view', ['action']],
  ['slice', '--slice', [...GENERATORS.keys()].filter((kind) => kind !== 'slice')],
];

const TAKE_COLUMNS = ['relation', 'migration'];

export async function generate(
  kind: string,
  text: string,
  columnTexts: string[],
  options: GenerateOptions,
): Promise<void> {
  const generator = GENERATORS.get(kind);
  if (!generator) throw usageError(`There is no generator '${visible(kind)}'.${suggest(kind, [...GENERATORS.keys()])}`);
  for (const [option, flag, kinds] of TAKEN_BY)
    if (options[option] !== undefined && !kinds.includes(kind)) throw usageError(`generate ${kind} takes no ${flag}.`);
  if (columnTexts.length > 0 && !TAKE_COLUMNS.includes(kind))
    throw usageError(`generate ${kind} takes one name. Only ${TAKE_COLUMNS.join(' and ')} take columns after it.`);
  const name = Name.parse(text);
  const columns = parseColumns(columnTexts);

  const work = async (app: App, project: Project): Promise<void> => {
    if (!TYPESCRIPT.test(project.appFile))
      throw usageError(
        `The generators write TypeScript, and ${shortPath(project.appFile)} is not. Name the app's source.`,
      );
    const context = new GeneratorContext(app, project, await Files.of(app, project), options);
    generator(name, context, columns);
    for (const [file, isNew] of context.changes.apply()) report(file, isNew);
    if (hasWrittenKeys(project)) refreshKeys(project);
  };
  await withApp(options, work, { sources: true });
}

function report(file: string, isNew: boolean): void {
  say(`${isNew ? paint('green', 'create') : paint('yellow', 'update')}  ${shortPath(file)}`);
}

/** Updates the typed keys in a new process, because this one loaded the app before the files were generated. */
function refreshKeys({ appFile, keysFile }: Project): void {
  const { status, stdout, stderr } = spawnSync(process.execPath, [__filename, 'types', '--app', appFile], {
    encoding: 'utf8',
  });
  if (status !== 0) warn(`The typed keys were not updated. ${stderr.trim()}`);
  else if (stdout.startsWith('Wrote')) report(keysFile, false);
}
