import { once } from 'node:events';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { AsyncCompleter, CompleterResult } from 'node:readline';
import { start } from 'node:repl';
import { Slice } from '../../index';
import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { paint, say } from '../output/terminal';

/** Matches an unfinished lookup, such as `main.get('repos.bo`. */
const IN_A_LOOKUP = /([\w$]+)(?:\.slice\(['"]([^'"]+)['"]\))?\.(?:get|resolve|has|needsScope)\(\s*['"`]([^'"`]*)$/;

export function openConsole(options: GlobalOptions): Promise<void> {
  return withApp(options, async (app) => {
    const variables = new Map<string, Slice>([['app', app]]);
    for (const slice of app.subtree().slice(1)) {
      const name = slice.name.replace(/[^\p{L}\p{N}_$]+(.?)/gu, (_all, next: string) => next.toUpperCase());
      if (!variables.has(name)) variables.set(name, slice);
    }
    say(
      paint(
        'dim',
        `In ${app.env}, with ${[...variables.keys()].join(', ')}. Try app.keys() or await app.resolve(key).`,
      ),
    );

    const repl = start({ prompt: `${app.env}> `, useGlobal: true, preview: false });
    const ended = once(repl, 'exit');
    for (const [name, value] of variables) Object.defineProperty(repl.context, name, { value, configurable: true });

    const usual = repl.completer as AsyncCompleter;
    const completer: AsyncCompleter = (line, done) => {
      const found = completeKey(line, repl.context);
      return found ? done(null, found) : usual.call(repl, line, done);
    };
    Object.assign(repl, { completer });
    if (repl.terminal)
      repl.setupHistory(process.env.SLICEWIRE_HISTORY ?? join(homedir(), '.slicewire_history'), () => {});
    await ended;
  });
}

function completeKey(line: string, variables: Record<string, unknown>): CompleterResult | undefined {
  const [, variable = '', name, typed = ''] = IN_A_LOOKUP.exec(line) ?? [];
  const slice = variables[variable];
  if (!(slice instanceof Slice)) return undefined;
  try {
    return [(name ? slice.slice(name) : slice).keys().filter((key) => key.startsWith(typed)), typed];
  } catch {
    // Running the line will say what is wrong.
    return undefined;
  }
}
