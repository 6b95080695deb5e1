import { visible } from '../output/terminal';
import { labelOf, type Overview } from './overview';

/** Nodes are named by number, so a key appears only as a label. */
export function toMermaid(overview: Overview): string {
  const label = (text: string): string =>
    `"${visible(text).replace(/[^\p{L}\p{N} ._-]/gu, (character) => `#${character.codePointAt(0)};`) || ' '}"`;
  return [
    'flowchart LR',
    ...overview.slices.flatMap(({ id, name }) => [
      `  subgraph s${id}[${label(name)}]`,
      ...overview.componentsOf(id).map((component) => `    c${component.id}[${label(component.token)}]`),
      '  end',
    ]),
    ...overview.arrows.map((arrow) => `  s${arrow.from} ==>|${label(labelOf(arrow))}| s${arrow.to}`),
    ...[...overview.components.values()].flatMap(({ id, needs }) =>
      needs.map((need) => `  c${id} ${need.kind === 'lazy' ? '-.->' : '-->'} c${need.id}`),
    ),
  ].join('\n');
}

export function toDot(overview: Overview): string {
  const label = (text: string): string => `label="${visible(text).replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')}"`;
  return [
    'digraph app {',
    '  compound=true; rankdir=LR; node [shape=box, style=rounded];',
    ...overview.slices.flatMap(({ id, name }) => [
      `  subgraph cluster_${id} {`,
      // An edge must end at a node, so each cluster has an unseen one.
      `    ${label(name)}; s${id} [shape=point, style=invis];`,
      ...overview.componentsOf(id).map((component) => `    c${component.id} [${label(component.token)}];`),
      '  }',
    ]),
    ...overview.arrows.map(
      ({ from, to, keys }) =>
        `  s${from} -> s${to} [ltail=cluster_${from}, lhead=cluster_${to}, penwidth=2, ${label(labelOf({ from, to, keys }))}];`,
    ),
    ...[...overview.components.values()].flatMap(({ id, needs }) =>
      needs.map((need) => `  c${id} -> c${need.id}${need.kind === 'lazy' ? ' [style=dashed]' : ''};`),
    ),
    '}',
  ].join('\n');
}
