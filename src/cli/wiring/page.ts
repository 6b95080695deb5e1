import { fill, readTemplate } from '../output/templating';
import { counted, visible } from '../output/terminal';
import { layOut } from './layout';
import { kindOf, type Overview } from './overview';

/** A self-contained HTML page of the graph. */
export function toPage(overview: Overview): string {
  const { width, height, boxes, curves } = layOut(overview);
  const data = dataOf(overview);
  const { slices, arrows } = data;
  return fill('graph/page.html', {
    width,
    height,
    summary: `${counted(slices.length, 'slice')} · ${counted(overview.components.size, 'component')}`,
    env: overview.graph.env,
    boxes: boxes.map((box, id) => ({ ...box, ...slices[id], id })),
    arrows: curves.map((curve, index) => ({ ...curve, ...arrows[index] })),
    components: data.components,
    // Escape `<`, so that no key can close the script element.
    data: JSON.stringify(data).replaceAll('<', '\\u003c'),
    style: readTemplate('graph/page.css'),
    script: readTemplate('graph/map.js') + readTemplate('graph/page.js'),
  });
}

interface Data {
  readonly slices: { name: string; hue: number; members: number[] }[];
  readonly arrows: { from: number; to: number; keys: string }[];
  readonly components: Record<number, object>;
}

/** What the page's script reads. */
function dataOf(overview: Overview): Data {
  const slices = overview.slices.map(({ id, name }) => ({
    name: visible(name),
    hue: (215 + id * 67) % 360,
    members: overview.componentsOf(id).map((component) => component.id),
  }));
  const arrows = overview.arrows.map(({ from, to, keys }) => ({
    from,
    to,
    keys: visible(keys?.join(', ') ?? 'all that it offers'),
  }));
  const components = [...overview.components.values()].map((component) => {
    const { id, token, slice, needs, neededBy } = component;
    return [id, { token: visible(token), kind: visible(kindOf(component)), slice, needs, neededBy }];
  });
  return { slices, arrows, components: Object.fromEntries(components) };
}
