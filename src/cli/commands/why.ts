import { usageError } from '../output/failure';
import { withApp } from '../project/load';
import type { GlobalOptions } from '../project/project';
import { suggest } from '../output/suggestions';
import { paint, say, shortPath, table, visible } from '../output/terminal';
import { Files } from '../wiring/files';
import { overviewOf } from '../wiring/libraries';
import { Overview, kindOf, type Component, type Link } from '../wiring/overview';

export function why(key: string, options: GlobalOptions): Promise<void> {
  return withApp(options, async (app, project) => {
    const brief = await overviewOf(app);
    // What a package keeps to itself is only in the whole graph.
    const overview = componentsNamed(key, brief).length > 0 ? brief : new Overview(app.graph());
    const found = componentsNamed(key, overview);
    if (found.length === 0)
      throw usageError(visible(`No slice has '${key}'.${suggest(key, namesLike(key, overview))}`));
    const files = await Files.of(app, project);
    say(found.map((component) => explain(component, overview, files)).join('\n\n'));
  });
}

function componentsNamed(wanted: string, overview: Overview): Component[] {
  const { slices, graph } = overview;
  const byKey = slices.flatMap(({ name, keys }) =>
    Object.entries(keys).flatMap(([key, id]) => (wanted === key || wanted === `${name}:${key}` ? id : [])),
  );
  const byClass = graph.bindings.flatMap(({ id, token, class: name }) =>
    wanted === name || wanted === token ? id : [],
  );
  return [...new Set([...byKey, ...byClass].flatMap((id) => overview.behind(id) ?? []))];
}

function namesLike(wanted: string, { slices, components }: Overview): string[] {
  const keys = slices.flatMap(({ name, keys }) =>
    Object.keys(keys).map((key) => (wanted.includes(':') ? `${name}:${key}` : key)),
  );
  const classes = [...components.values()].flatMap((component) => component.class ?? []);
  return [...new Set([...keys, ...classes])];
}

function explain(component: Component, { slices, components }: Overview, files: Files): string {
  const owner = slices[component.slice]!.name;
  const linked = (links: readonly Link[]): string[] =>
    links.map(({ id, kind }) => {
      const { slice, token } = components.get(id)!;
      const name = slice === component.slice ? token : `${slices[slice]!.name}:${token}`;
      return kind === 'direct' ? name : `${name} (${kind})`;
    });
  const seenIn = slices.flatMap(({ name, keys }) =>
    Object.keys(keys)
      .filter((key) => keys[key] === component.id && name !== owner)
      .map((key) => (key === component.key ? name : `${name}, as ${key}`)),
  );
  const facts = {
    Is: [kindOf(component)],
    File: [shortPath(files.ofBinding(component, owner))],
    'Also seen in': seenIn,
    Needs: linked(component.needs),
    'Needed by': linked(component.neededBy),
  };
  const rows = Object.entries(facts).flatMap(([label, lines]) =>
    (lines.length > 0 ? lines : ['–']).map((line, index) => [paint('dim', index === 0 ? label : ''), visible(line)]),
  );
  return `${paint('bold', visible(component.token))} in ${visible(owner)}\n${table(rows, '  ')}`;
}
