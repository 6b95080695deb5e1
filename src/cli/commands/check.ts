import type { App, Class, Diagnosis, GraphDescription, Problem } from '../../index';
import { InjectedCheck } from '../check/not-injected';
import type { Report } from '../check/report';
import { Sources, lineageOf } from '../check/sources';
import { startedTwice } from '../check/started-twice';
import { timeBoot } from '../check/timings';
import { unseenTransactions } from '../check/transactions';
import { withApp, type RootModule } from '../project/load';
import type { GlobalOptions, Project } from '../project/project';
import { counted, paint, say, shortPath, visible } from '../output/terminal';
import { Files } from '../wiring/files';
import { librariesOf, overviewOf } from '../wiring/libraries';
import type { Overview } from '../wiring/overview';
import { unusedImports } from '../wiring/unused';

/** Only a module's author can act on these, so they are not shown for a package's module. */
const ABOUT_A_MODULES_STYLE = ['SHADOWED', 'SCOPE_SPREAD'];

export function check(options: GlobalOptions & { readonly timings?: boolean }): Promise<void> {
  return withApp(options, async (app, project, Root) => {
    const diagnosis = await app.diagnose();
    const graph = app.graph();
    const reports = await reportsOf(app, Root, project, graph, diagnosis);
    const problems = reports.filter(({ severity }) => severity === 'problem');
    const warnings = reports.filter(({ severity }) => severity === 'warning');

    // Two slices that register one class may each find the same fault in it.
    const shown = new Set(warnings.map(format));
    for (const text of [...problems.map(format), ...shown]) say(text);
    say(summary(await overviewOf(app, graph), problems.length, shown.size));
    if (problems.length > 0) process.exitCode = 1;
    if (!options.timings) return;
    say(problems.length > 0 ? 'There are no timings, because the app cannot boot.' : await timeBoot(app, project));
  });
}

async function reportsOf(
  app: App,
  Root: RootModule,
  project: Project,
  graph: GraphDescription,
  { problems, warnings }: Diagnosis,
): Promise<Report[]> {
  const files = await Files.of(app, project, graph);
  const sources = new Sources(app, project, files.exports);
  const libraries = new Set(librariesOf(app, graph, files.exports).map(({ name }) => name));
  const mendable = warnings.filter(
    ({ code, slice }) => !(libraries.has(slice) && ABOUT_A_MODULES_STYLE.includes(code)),
  );
  const reports: Report[] = [
    ...problems.map((problem) => toReport('problem', problem, files)),
    ...new InjectedCheck(sources, graph, [...problems, ...warnings]).reports(),
    ...unseenTransactions(sources, graph),
    ...mendable.map((warning) => ({ ...toReport('warning', warning, files), ...placeOfMember(warning, sources) })),
    ...startedTwice(sources, graph, files.exports),
  ];
  // An import may seem unused only because of a problem.
  if (reports.some(({ severity }) => severity === 'problem')) return reports;
  for (const { slice, message } of await unusedImports(app, Root, graph, files.exports))
    reports.push({ severity: 'warning', file: files.ofSlice(slice), message });
  return reports;
}

function toReport(severity: Report['severity'], problem: Problem, files: Files): Report {
  const file = files.ofProblem(problem);
  return { severity, code: problem.code, file, line: lineOf(problem, file), message: problem.message };
}

/** The line at which a file threw while it was loading. */
function lineOf({ cause }: Problem, file: string): number | undefined {
  const [, after = ''] = String(Object(cause).stack).split(`${file}:`);
  return parseInt(after) || undefined;
}

/** Where a member is written, for a message that begins as `ShowView.book` does. */
function placeOfMember({ source, message }: Problem, sources: Sources): Pick<Report, 'file' | 'line'> | undefined {
  for (const Level of source ? lineageOf(source as Class) : []) {
    const written = sources.of(Level);
    const member = written?.members.find(({ name }) => message.startsWith(`${source!.name}.${name} `));
    if (member) return { file: written!.file.path, line: written!.file.lineOf(member.node.key) };
  }
  return undefined;
}

function format({ severity, code = '', file, line, message }: Report): string {
  const place = shortPath(file) + (line ? `:${line}` : '');
  const label = severity === 'problem' ? paint('red', code) : paint('yellow', `warning ${code}`.trim());
  const lines = message.split('\n').map((each) => `  ${visible(each)}`);
  return `${paint('cyan', visible(place))}: ${label}\n${lines.join('\n')}\n`;
}

function summary({ graph, slices, components }: Overview, problems: number, warnings: number): string {
  const verdict = problems > 0 ? paint('red', counted(problems, 'problem')) : paint('green', 'No problems');
  const found = warnings > 0 ? `${verdict} and ${counted(warnings, 'warning')}` : verdict;
  return `${found} in ${counted(slices.length, 'slice')} with ${counted(components.size, 'component')} (${graph.env}).`;
}
