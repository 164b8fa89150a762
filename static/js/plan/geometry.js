// Points are [x, y] in metres, and a segment is two of them.

export const SAME = 1e-6;

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = ([x, y], factor) => [x * factor, y * factor];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const cross = (a, b) => a[0] * b[1] - a[1] * b[0];
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const isSame = (a, b) => distance(a, b) < 10 * SAME;
export const middle = (a, b) => times(plus(a, b), 0.5);
export const direction = (a, b) => times(minus(b, a), 1 / distance(a, b));
export const square = ([x, y]) => [-y, x];
export const along = (from, way, length) => plus(from, times(way, length));
export const heading = (degrees) => [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
export const degrees = (a, b) => ((Math.atan2(b[1] - a[1], b[0] - a[0]) * 180) / Math.PI + 360) % 360;
export const rounded = (length, step) => Math.round(length / step) * step;
export const tidy = (point) => point.map((each) => Number(each.toFixed(6)));
export const rectangle = (a, b) => [a, [b[0], a[1]], b, [a[0], b[1]]];
export const legs = (path) => path.slice(1).map((end, index) => [path[index], end]);

/** The item for which `measure` is least. */
export function least(items, measure) {
  let [best, record] = [undefined, Infinity];
  for (const item of items) {
    const measured = measure(item);
    if (measured < record) [best, record] = [item, measured];
  }
  return best;
}

/** On the whole line through the segment. */
export function foot(point, [a, b]) {
  const way = direction(a, b);
  return along(a, way, dot(minus(point, a), way));
}

export function nearestOn(point, [a, b]) {
  const way = direction(a, b);
  return along(a, way, Math.max(0, Math.min(distance(a, b), dot(minus(point, a), way))));
}

export const gap = (point, segment) => distance(point, nearestOn(point, segment));

/** Where the line from `from` along `way` meets the segment, if it does. */
export function meeting(from, way, [a, b]) {
  const slant = cross(way, direction(a, b));
  if (Math.abs(slant) < 1e-4) return null;
  const point = along(from, way, cross(minus(a, from), direction(a, b)) / slant);
  return gap(point, [a, b]) < 10 * SAME ? point : null;
}

export function crossing(one, other) {
  const point = meeting(one[0], direction(...one), other);
  return point && gap(point, one) < 10 * SAME ? point : null;
}

export const mirrored = (point, line) => minus(times(foot(point, line), 2), point);

/** `edges` are those of closed rings, holes included. */
export function isInside([x, y], edges) {
  const crosses = ([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]);
  return edges.filter(crosses).length % 2 === 1;
}

/** The lower left and upper right corners. */
export function bounds(points) {
  const extreme = (pick) => points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1])]);
  return [extreme(Math.min), extreme(Math.max)];
}

export const isWithin = ([x, y], [low, high]) => x >= low[0] && x <= high[0] && y >= low[1] && y <= high[1];

/** The nearest of `items` that lies more or less along `way`. */
export function nextAlong(from, way, items, placeOf) {
  return least(items, (item) => {
    const offset = minus(placeOf(item), from);
    const [ahead, aside] = [dot(offset, way), Math.abs(cross(offset, way))];
    return ahead > 1e-3 && aside <= 2 * ahead ? ahead + 4 * aside : Infinity;
  });
}
