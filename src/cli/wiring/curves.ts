export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are the box's centre. */
export interface Box extends Point {
  readonly width: number;
  readonly height: number;
}

/**
 * dagre aims a route at the centre of each row of boxes, which takes it behind wide neighbours. This one crosses each
 * row straight, and moves sideways only between rows. `stub` is the room for an arrow's head.
 */
export function clearOf(
  boxes: readonly Box[],
  [from, to]: readonly [Box, Box],
  points: readonly Point[],
  stub: number,
): Point[] {
  if (from.y === to.y) return [...points];
  const direction = Math.sign(to.y - from.y);
  const reachAt = (y: number): number =>
    Math.max(0, ...boxes.filter((box) => box.y === y).map((box) => box.height / 2));
  const across = ({ x, y }: Point): Point[] => {
    const reach = direction * reachAt(y);
    return reach === 0
      ? [{ x, y }]
      : [
          { x, y: y - reach },
          { x, y: y + reach },
        ];
  };
  const leaving = (box: Box, towards: Point, way: number): Point[] => {
    // Routes to different sides meet the box at different places.
    const x = box.x + 0.45 * box.width * Math.tanh((towards.x - box.x) / box.width);
    return [box.height / 2, reachAt(box.y) + stub].map((distance) => ({ x, y: box.y + way * distance }));
  };
  const middle = points.slice(1, -1).flatMap(across);
  return [...leaving(from, middle[0]!, direction), ...middle, ...leaving(to, middle.at(-1)!, -direction).reverse()];
}

/** An SVG path from the first point to the last, which rounds off the corners between. */
export function curveThrough(points: readonly Point[]): string {
  const at = ({ x, y }: Point): string => `${Math.round(x)},${Math.round(y)}`;
  const bends = points.slice(1, -1).map((corner, index) => {
    const [start, end] = [between(points[index]!, corner), between(corner, points[index + 2]!)];
    return `L${at(start)} Q${at(corner)} ${at(end)}`;
  });
  return `M${at(points[0]!)} ${bends.join(' ')} L${at(points.at(-1)!)}`;
}

/** Where that path passes one of its corners. */
export function onCurve({ x, y }: Point, points: readonly Point[]): Point {
  const index = points.findIndex((point) => point.x === x && point.y === y);
  const [before, corner, after] = [points[index - 1], points[index], points[index + 1]];
  if (!before || !corner || !after) return { x, y };
  return between(corner, between(between(before, corner), between(corner, after)));
}

function between(one: Point, other: Point): Point {
  return { x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 };
}
