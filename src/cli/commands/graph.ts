import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { App } from '../../index';
import { usageError } from '../output/failure';
import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { say } from '../output/terminal';
import { toDot, toMermaid } from '../wiring/diagrams';
import { overviewOf } from '../wiring/libraries';

interface Options extends GlobalOptions {
  readonly format: 'html' | 'mermaid' | 'dot' | 'json';
  readonly output?: string;
}

const FORMATS: Record<Options['format'], (app: App) => string | Promise<string>> = {
  html: async (app) => (await import('../wiring/page.js')).toPage(await overviewOf(app)),
  mermaid: async (app) => toMermaid(await overviewOf(app)),
  dot: async (app) => toDot(await overviewOf(app)),
  json: (app) => JSON.stringify(app.graph(), null, 2),
};

export function graph({ format, output, ...options }: Options): Promise<void> {
  const name = output ?? (format === 'html' && process.stdout.isTTY ? 'graph.html' : undefined);
  const file = name && resolve(name);
  return withApp(options, async (app) => {
    const text = await FORMATS[format](app);
    if (!file) return say(text);
    try {
      writeFileSync(file, `${text}\n`);
    } catch (error) {
      throw usageError(`Cannot write ${name}: ${(error as Error).message}`);
    }
    say(`Wrote ${name}`);
  });
}
