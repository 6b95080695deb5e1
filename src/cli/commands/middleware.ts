import { inspect } from 'node:util';
import { Routes, type MiddlewareStack } from '../../http/index';
import { assertHas, withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { paint, say, table, visible } from '../output/terminal';

/** A step's name, and its options if it is built in and turned on. */
type Step = readonly [name: string, options: unknown];

export function middleware(options: GlobalOptions & { readonly withArguments?: boolean }): Promise<void> {
  return withApp(options, (app) => {
    assertHas(app, 'routes', 'web({ routes })');
    const blocks = app
      .get(Routes)
      .middleware()
      .map((stack) => {
        const rows = stepsOf(stack).map(([name, given], index) => [
          paint('dim', String(index + 1)),
          visible(name),
          options.withArguments && given !== true ? shown(given) : '',
        ]);
        const place = `${visible(stack.path)}${stack.controllersOnly ? ', for controllers' : ''}`;
        return `${paint('bold', visible(stack.slice))} at ${place}\n${table(rows, '  ')}`;
      });
    say(blocks.join('\n\n'));
  });
}

/** Formats options for printing. The session secret is never among them, but a URL in them may hold another secret. */
function shown(options: unknown): string {
  return inspect(options, { breakLength: Infinity, compact: true, depth: 5 })
    .replace(/(?<=\/\/)[^\s/']+(?=@)/g, '[hidden]')
    .replace(/(?<=\?)[^\s']+/g, '[hidden]');
}

/** A middleware function keeps its options in its closure, so only its name can be shown. */
function stepsOf({ middleware, options }: MiddlewareStack): Step[] {
  const steps: Step[] = [
    ['(request log)', options.log],
    ['(secure headers)', options.headers],
    ...middleware.map(({ name, length }): Step => [
      `${name || 'anonymous'}${length === 4 ? ', for errors' : ''}`,
      true,
    ]),
    ['(formats)', options.formats],
    ['(body)', options.limits],
    ['(session)', options.sessions],
    ['(CSRF check)', options.csrf],
  ];
  return steps.filter(([, given]) => given);
}
