import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { paint, say, table, visible } from '../output/terminal';
import { kindOf } from '../wiring/overview';

export function keys(name: string | undefined, options: GlobalOptions): Promise<void> {
  return withApp(options, (app) => {
    const wanted = name === undefined ? undefined : app.slice(name).name;
    const { slices, bindings } = app.graph();
    const blocks = slices
      .filter((slice) => slice.name === (wanted ?? slice.name))
      .map((slice) => {
        const rows = Object.entries(slice.keys).map(([key, id]) => {
          const binding = bindings[id]!;
          const origin = binding.slice === slice.id ? '' : `from ${slices[binding.slice]!.name}`;
          return [visible(key), paint('dim', visible(kindOf(binding))), visible(origin)];
        });
        return `${paint('bold', visible(slice.name))}\n${table(rows, '  ') || '  No keys'}`;
      });
    say(blocks.join('\n\n'));
  });
}
