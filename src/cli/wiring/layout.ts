import { Graph, layout } from '@dagrejs/dagre';
import type { SliceDescription } from '../../index';
import { visible } from '../output/terminal';
import { clearOf, curveThrough, onCurve, type Box, type Point } from './curves';
import { labelOf, type Arrow, type Overview } from './overview';

/** In pixels. Keys are set in a fixed-width font, so that a box can be sized without a browser. */
const SIZE = { character: 7.85, row: 18, padding: 8, heading: 30, gap: 4 };
const LONGEST_KEY = 36;

interface Grid {
  readonly width: number;
  readonly height: number;
  readonly rows: number;
  /** The width of a column. */
  readonly cell: number;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** One for each slice, and one for each arrow, in the overview's order. */
  readonly boxes: (Grid & { readonly left: number; readonly top: number })[];
  readonly curves: (Point & { readonly label: string; readonly path: string })[];
}

/**
 * dagre places the slices and routes the arrows. Within a slice the components stand in sorted columns, which stay
 * readable where a thousand crossing edges would not.
 */
export function layOut(overview: Overview): Layout {
  const { slices, arrows } = overview;
  const grids = slices.map((slice) => gridOf(slice, overview));
  // A large map is seen from afar, where its arrows need more room.
  const room = Math.max(1, Math.sqrt(overview.components.size / 70));
  const spacing = {
    nodesep: 20 * room ** 1.5,
    ranksep: 36 * room ** 1.7,
    edgesep: 12 * room ** 1.4,
    marginx: 12 * room ** 1.7,
    marginy: 12 * room ** 1.7,
  };
  const graph = new Graph().setGraph({ rankdir: 'BT', ...spacing });
  grids.forEach(({ width, height }, id) => graph.setNode(String(id), { width, height }));
  for (const arrow of arrows) {
    const width = shortLabelOf(arrow).length * SIZE.character + SIZE.padding;
    graph.setEdge(String(arrow.from), String(arrow.to), { width, height: 20, labelpos: 'c' });
  }
  // A child that imports nothing still belongs below its parent, unless the parent imports it.
  for (const { id, parent } of slices) {
    const isPlaced = arrows.some(({ from, to }) => from === id || (from === parent && to === id));
    if (parent !== null && !isPlaced) graph.setEdge(String(id), String(parent), {});
  }
  layout(graph);

  const { width, height } = graph.graph() as Pick<Layout, 'width' | 'height'>;
  const nodes = slices.map(({ id }) => graph.node(String(id)) as Box);
  const boxes = grids.map((grid, id) => {
    const { x, y } = nodes[id]!;
    return { ...grid, left: x - grid.width / 2, top: y - grid.height / 2 };
  });
  const curves = arrows.map((arrow) => {
    const edge = graph.edge(String(arrow.from), String(arrow.to)) as Point & { points: Point[] };
    const points = clearOf(nodes, [nodes[arrow.from]!, nodes[arrow.to]!], edge.points, 9 * room ** 1.3);
    return { ...onCurve(edge, points), label: shortLabelOf(arrow), path: curveThrough(points) };
  });
  return { width, height, boxes, curves };
}

/** About twice as wide as high. In doubt it takes another column, since a screen runs out of height first. */
function gridOf({ id, name }: SliceDescription, overview: Overview): Grid {
  const lengths = overview.componentsOf(id).map(({ token }) => visible(token).length);
  const longest = Math.min(Math.max(name.length + 8, ...lengths), LONGEST_KEY);
  const cell = Math.ceil(longest * SIZE.character) + 10;
  const columns = Math.max(1, Math.ceil(Math.sqrt((2 * lengths.length * SIZE.row) / cell) - 0.3));
  const rows = Math.ceil(lengths.length / columns);
  const width = columns * (cell + SIZE.gap) - SIZE.gap + 2 * SIZE.padding;
  return { cell, rows, width, height: SIZE.heading + rows * SIZE.row + SIZE.padding };
}

function shortLabelOf(arrow: Arrow): string {
  const label = visible(labelOf(arrow));
  return label.length > LONGEST_KEY ? `${label.slice(0, LONGEST_KEY - 1)}…` : label;
}
