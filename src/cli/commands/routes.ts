import { stringify } from 'csv-stringify/sync';
import { Routes, traceRoutes, type RouteDescription, type RouteStep } from '../../http/index';
import { assertHas, withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { paint, say, table, visible } from '../output/terminal';

const COLUMNS = ['method', 'path', 'target', 'slice', 'name', 'constraints'] as const;

type Listed = RouteDescription & { readonly steps?: readonly RouteStep[] };

export function routes(
  options: GlobalOptions & { readonly format: string; readonly verbose?: boolean },
): Promise<void> {
  return withApp(options, async (app) => {
    assertHas(app, 'routes', 'web({ routes })');
    const all: Listed[] = options.verbose ? await traceRoutes(app) : app.get(Routes).all();
    if (options.format === 'json') return say(JSON.stringify(all, withPatterns, 2));
    const rows = all.map(cellsOf);
    // A spreadsheet would run a cell that begins with = or the like.
    if (options.format === 'csv')
      return say(stringify(options.verbose ? withSteps(all) : [COLUMNS, ...rows], { escape_formulas: true }).trimEnd());
    if (options.verbose) return say(all.map(describeSteps).join('\n\n'));
    const heading = COLUMNS.map((name) => paint('dim', name.toUpperCase()));
    say(table([heading, ...rows.map((row) => row.map(visible))]));
  });
}

function withPatterns(_name: string, value: unknown): unknown {
  return value instanceof RegExp ? String(value) : value;
}

function cellsOf(route: RouteDescription): string[] {
  const constraints = Object.entries(route.constraints).map(([name, pattern]) => `${name}: ${String(pattern)}`);
  return COLUMNS.map((column) => (column === 'constraints' ? constraints.join(', ') : (route[column] ?? '')));
}

function withSteps(all: readonly Listed[]): string[][] {
  const stepsOf = ({ steps = [] }: Listed): string => steps.map(({ stage, name }) => `${stage} ${name}`).join('; ');
  return [[...COLUMNS, 'steps'], ...all.map((route) => [...cellsOf(route), stepsOf(route)])];
}

function describeSteps({ method, path, steps = [] }: Listed): string {
  const rows = steps.map(({ stage, name }) => [`  ${paint('dim', stage)}`, visible(name)]);
  return `${method} ${visible(path)}\n${table(rows)}`;
}
