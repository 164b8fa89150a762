// The point that the pointer means. Each answer has the `sign` that says why, and may have a `guide` to draw.

import * as geometry from "./geometry.js";
import { metres, roundStep } from "./view.js";

const { along, cross, crossing, direction, distance, dot, foot, gap, isSame, least, meeting, middle, minus } = geometry;
const { rounded, square, tidy } = geometry;
const X_AND_Y = [
  [1, 0],
  [0, 1],
];
// More lines than these through one spot add no crossing worth the time.
const MOST_LINES = 16;

/**
 * `shapes` are what there is to snap to, and `reach` is in pixels. `path` has the points placed so far. `way` holds the
 * direction from the last of them, and `isSquare` holds a right angle. With `isRelative`, a step counts from there.
 */
export function snap(pointer, { shapes, reach, path = [], way = null, isSquare = false, isRelative = false }) {
  const [radius, from] = [metres(reach), path.at(-1)];
  const ways = from ? rightAngles(path) : [];
  const held = from && (way ?? (isSquare && least(ways, (each) => Math.abs(cross(minus(pointer, from), each)))));
  const found = held
    ? onHeldLine(pointer, from, held, shapes, radius)
    : (onShapes(pointer, from, ways, shapes, radius) ??
      inTheOpen(pointer, path, ways, radius) ??
      onStep(pointer, isRelative && from ? from : [0, 0]));
  return { ...found, point: tidy(found.point) };
}

function rightAngles(path) {
  const last = path.length > 1 ? direction(...path.slice(-2)) : null;
  return last ? [...X_AND_Y, last, square(last)] : X_AND_Y;
}

function nearest(pointer, candidates, radius) {
  // Of two at one place, the first is named.
  const near = candidates.filter(({ point }) => point && distance(point, pointer) <= radius);
  return least(near, ({ point }) => rounded(distance(point, pointer), 1e-4));
}

function linesNear(pointer, shapes, radius) {
  const lines = [];
  for (const { kind, edges, isBelow } of shapes) {
    for (const edge of edges) if (gap(pointer, edge) <= radius) lines.push({ edge, kind, isBelow });
  }
  return lines.slice(0, MOST_LINES);
}

const cornersOf = (shapes, sign) =>
  shapes.flatMap(({ corners, isBelow }) => corners.map((point) => ({ point, sign, isBelow })));

function onShapes(pointer, from, ways, shapes, radius) {
  const lines = linesNear(pointer, shapes, radius);
  const members = lines.filter(({ kind }) => kind !== "axis");
  const axes = lines.filter(({ kind }) => kind === "axis");
  const crossings = (some, sign) =>
    some.flatMap((one, index) =>
      some
        .slice(index + 1)
        .map((other) => ({ point: crossing(one.edge, other.edge), sign, isBelow: one.isBelow || other.isBelow })),
    );
  const onEach = (some, sign, pointOn) => some.map(({ edge, isBelow }) => ({ point: pointOn(edge), sign, isBelow }));
  const squareTo = (edge) => (gap(from, edge) > radius && gap(foot(from, edge), edge) < 1e-5 ? foot(from, edge) : null);
  const ranks = [
    () => [
      ...cornersOf(
        shapes.filter(({ kind }) => kind === "column"),
        "column",
      ),
      ...crossings(axes, "crossing"),
      ...cornersOf(
        shapes.filter(({ kind }) => !["column", "axis", "underlay"].includes(kind)),
        "end",
      ),
    ],
    () => [
      ...crossings(lines, "intersection"),
      ...cornersOf(
        shapes.filter(({ kind }) => kind === "underlay"),
        "end",
      ),
    ],
    () => [
      ...(from ? onEach(lines, "perpendicular", squareTo) : []),
      ...ways.flatMap((way) => onEach(lines, "square", (edge) => meeting(from, way, edge))),
      ...onEach(members, "midpoint", (edge) => middle(...edge)),
    ],
  ];
  for (const rank of ranks) {
    const found = nearest(pointer, rank(), radius);
    if (found) return found;
  }
  const line = least(lines, ({ edge }) => rounded(gap(pointer, edge), 1e-4));
  return line && { point: stepAlong(pointer, line), sign: line.kind === "axis" ? "axis" : "on", isBelow: line.isBelow };
}

/** Along X or Y its coordinate is round, and otherwise its distance from the line's start. */
export function stepAlong(pointer, { edge }) {
  const way = direction(...edge);
  const start = Math.abs(way[0] * way[1]) < 1e-9 ? foot([0, 0], edge) : edge[0];
  return geometry.nearestOn(along(start, way, rounded(dot(minus(pointer, start), way), roundStep())), edge);
}

function inTheOpen(pointer, path, ways, radius) {
  const from = path.at(-1);
  const aside = (origin, way) => Math.abs(cross(minus(pointer, origin), way));
  const way = least(ways, (each) => aside(from, each));
  if (!way || aside(from, way) > radius * 0.6) return null;
  // Squaring up with the first point is how a rectangle closes.
  const closing = foot(path[0], [from, along(from, way, 1)]);
  const closes = path.length > 2 && !isSame(closing, from) && distance(closing, pointer) <= radius;
  const point = closes ? closing : along(from, way, rounded(dot(minus(pointer, from), way), roundStep()));
  return { point, sign: "square", guide: closes ? path[0] : null };
}

function onHeldLine(pointer, from, way, shapes, radius) {
  const line = [from, along(from, way, 1)];
  const onLine = foot(pointer, line);
  const abreast = nearest(
    pointer,
    cornersOf(
      shapes.filter(({ kind }) => kind !== "axis"),
      "held",
    ),
    radius,
  );
  if (abreast) return { point: foot(abreast.point, line), sign: "held", guide: abreast.point };
  const met = linesNear(onLine, shapes, radius).map(({ edge }) => ({
    point: meeting(from, way, edge),
    sign: "intersection",
  }));
  const stepped = along(from, way, rounded(dot(minus(pointer, from), way), roundStep()));
  return nearest(onLine, met, radius) ?? { point: stepped, sign: "held" };
}

function onStep(pointer, origin) {
  return { point: pointer.map((each, way) => origin[way] + rounded(each - origin[way], roundStep())), sign: "step" };
}
