import { stringify } from 'csv-stringify/sync';
import { Routes, type RouteDescription } from '../../http/index';
import { assertHas, withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { paint, say, table, visible } from '../output/terminal';

const COLUMNS = ['method', 'path', 'target', 'slice', 'name', 'constraints'] as const;

export function routes(options: GlobalOptions & { readonly format: string }): Promise<void> {
  return withApp(options, (app) => {
    assertHas(app, 'routes', 'web({ routes })');
    const all = app.get(Routes).all();
    if (options.format === 'json') return say(JSON.stringify(all, withPatterns, 2));
    const rows = all.map(cellsOf);
    // A spreadsheet would run a cell that begins with = or the like.
    if (options.format === 'csv') return say(stringify([COLUMNS, ...rows], { escape_formulas: true }).trimEnd());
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
