#!/usr/bin/env node
/* eslint-disable @typescript-eslint/no-require-imports -- another copy of this file */
import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { createProgram } from './program';

/** Decorators record their metadata in one copy of the library, so a global command hands over to the app's own. */
function commandOfApp(): string | undefined {
  if (process.argv[2] === 'new') return undefined;
  try {
    const manifest = createRequire(join(process.cwd(), 'package.json')).resolve('slicewire/package.json');
    const command = realpathSync(join(dirname(manifest), 'dist/cli/bin.js'));
    return command === __filename ? undefined : command;
  } catch {
    return undefined;
  }
}

async function main(): Promise<void> {
  // Writing fails when the reader has gone, as when the output is piped to `head`.
  process.stdout.on('error', () => process.exit());
  try {
    await createProgram().parseAsync();
  } catch (error) {
    (await import('./output/failure.js')).reportFailure(error);
  }
  // A timer that the app has left behind must not keep a script or a cron job waiting.
  for (const stream of [process.stdout, process.stderr]) await new Promise((resolve) => stream.write('', resolve));
  process.exit();
}

const other = commandOfApp();
if (other) require(other);
else void main();
