// The tool in hand: it collects points, from the pointer, the keys or the box, until they make a gesture.

import * as geometry from "./geometry.js";
import { lacking, optionsOf } from "./options.js";
import { make, outcome, outline, pendingShapes } from "./pending.js";
import { adopt, pick, picked } from "./selection.js";
import { snap, stepAlong } from "./snapping.js";
import { tracedNear } from "./underlay.js";
import { byId, changed, live, remembered } from "./state.js";
import { everything, selectable, shapeOf } from "./things.js";
import { metres } from "./view.js";
import { announce, complain, placeOf, word } from "./words.js";

const { direction, gap, heading, isSame, least, nearestOn, square, tidy } = geometry;
const MOST_COPIES = 200;
// How far from a wall a door may be aimed, in reaches of the pointer.
const NEAR_A_WALL = 3;

// The last tool, point and shape that were used, for using again.
export const last = { tool: null, point: null, shape: null };

/** Its `kind`, `label`, `verb` and `shape`, as its button declares them. */
export function tool(kind = remembered.tool) {
  const button = byId(`tool-${kind}`);
  return button ? { kind, label: button.textContent.trim(), ...button.dataset } : null;
}

export const isSelecting = () => remembered.tool === "select" && !live.drag;
export const pathSoFar = () => (live.drag ? [live.drag.from] : remembered.points);

function reset() {
  remembered.points = [];
  Object.assign(live, { heldAngle: null, drag: null, window: null, complaint: "" });
}

export function choose(kind) {
  const chosen = tool(kind);
  if (!chosen) return;
  if (chosen.needsSelection !== undefined && !picked().length) return complain("selectFirst");
  if (kind === "delete") return deleteSelection();
  // What was drawn so far is not lost for want of an Enter.
  if (remembered.points.length > (tool().shape === "polygon" ? 2 : 1)) finish();
  reset();
  remembered.tool = kind;
  if (kind !== "select") last.tool = kind;
  if (kind !== "select" && chosen.needsSelection === undefined) pick([]);
  aimAt(live.pointer);
  announce(`${chosen.label}. ${byId("prompt").textContent}`);
}

/** One step back: the shape, then the tool, then the selection. */
export function cancel() {
  if (live.drag || live.window || remembered.points.length) {
    reset();
    announce(word("cancelled"));
    aimAt(live.pointer);
  } else if (remembered.tool !== "select") choose("select");
  else pick([]);
}

export function takeBackPoint() {
  remembered.points = remembered.points.slice(0, -1);
  announce(word("pointTakenBack"));
  aimAt(live.pointer);
}

export function snappable() {
  const moving = new Set(live.drag ? picked() : []);
  const shown = everything().filter((thing) => !moving.has(thing) && thing.kind !== "mark" && thing.kind !== "panel");
  const waiting = pendingShapes().filter(({ isRefused, isGoing }) => !isRefused && !isGoing);
  const own = remembered.points.length ? [{ ...shapeOf("path", [remembered.points]), edges: [] }] : [];
  return [...shown.filter(({ isBelow }) => !isBelow), ...waiting, ...own, ...shown.filter(({ isBelow }) => isBelow)];
}

/** The direction that the next point must keep, if there is one. */
export function heldWay() {
  if (live.heldAngle !== null) return heading(live.heldAngle);
  const things = live.drag || remembered.tool === "move" ? picked() : [];
  return things.length === 1 && things[0].kind === "axis" ? square(direction(...things[0].edges[0])) : null;
}

function wallNear(point) {
  const walls = selectable().filter(({ kind }) => kind === "wall");
  const sides = walls.flatMap((wall) => wall.edges.map((edge) => ({ wall, edge })));
  const found = least(sides, ({ edge }) => gap(point, edge));
  return found && gap(point, found.edge) <= metres(NEAR_A_WALL * live.reach) ? found : null;
}

function aimOf(pointer) {
  const { kind, shape, verb } = tool();
  if (shape === "panel") return { point: tidy(pointer) };
  if (shape === "on_wall") {
    const found = wallNear(pointer);
    return found ? { point: tidy(stepAlong(pointer, found)), sign: "on" } : { point: tidy(pointer) };
  }
  const isSquare = live.isSquare || kind === "axis";
  const how = { reach: live.reach, path: pathSoFar(), way: heldWay(), isSquare, isRelative: verb !== "draw" };
  return snap(pointer, { shapes: [...snappable(), ...tracedNear(pointer, metres(live.reach))], ...how });
}

export function aimAt(pointer) {
  live.pointer = pointer;
  live.aim = pointer && !isSelecting() ? aimOf(pointer) : null;
  changed();
}

export function place(point) {
  const { shape } = tool();
  const points = remembered.points;
  Object.assign(live, { complaint: "", heldAngle: null });
  last.point = point;
  if (live.drag) return drop(point);
  if (["point", "panel", "on_wall"].includes(shape)) return complete([point]);
  if (points.length && isSame(point, points.at(-1))) return shape === "line" ? undefined : finish();
  if (points.length > 2 && isSame(point, points[0])) return complete([...points, point]);
  if (shape === "line" && points.length) return complete([...points, point]);
  remembered.points = [...points, point];
  announce(word("point", { count: points.length + 1, place: placeOf(point) }));
  aimAt(live.pointer);
}

export function finish() {
  if (remembered.points.length) complete(remembered.points);
  else choose("select");
}

/** Makes the tool's gesture of these points. Returns whether it did: if not, the points so far stay. */
export function complete(points, shape = tool().shape) {
  const { kind, verb } = tool();
  const absent = lacking(kind);
  if (absent) {
    complain("optionFirst", { option: absent.labels[0].textContent });
    absent.focus();
    return false;
  }
  const isDone = verb === "draw" ? draw(points, shape) : shape === "panel" ? onPanel(points) : onSelection(points);
  if (!isDone) return false;
  reset();
  if (tool().needsSelection !== undefined) remembered.tool = "select";
  aimAt(live.pointer);
  return true;
}

function draw(given, shape) {
  const { kind, label } = tool();
  let points = given.filter((point, index) => !index || !isSame(point, given[index - 1]));
  const isClosed = points.length > 3 && isSame(points[0], points.at(-1));
  if (isClosed && (shape === "polygon" || shape === "point")) points = points.slice(0, -1);
  const takesPanel = kind === "slab" || kind === "opening";
  if (points.length < 2 && ["line", "polyline", "polygon"].includes(shape) && !takesPanel)
    return complain("morePoints");
  const near = shape === "on_wall" ? wallNear(points[0]) : null;
  if (shape === "on_wall" && !near) return complain("noWall");
  if (near) points = [tidy(nearestOn(points[0], near.edge))];
  const paths = outline(shape, points);
  // The server then selects what it made, so that its fields and loads show.
  adopt([]);
  if (paths[0].length > 1) last.shape = paths[0];
  return make({ do: "draw", kind, points, things: near ? [near.wall] : [], fields: optionsOf(kind) }, label, paths);
}

function onPanel(points) {
  const { kind, label } = tool();
  return points.every((point) => make({ do: kind, points: [point], fields: optionsOf(kind) }, label, [[point]]));
}

export function copies() {
  const text = remembered.tool === "array" ? (optionsOf("array").count ?? "") : "1";
  return /^\d+$/.test(text) && text > 0 && text <= MOST_COPIES ? Number(text) : 0;
}

function onSelection(points) {
  const [{ kind, label }, things, count] = [tool(), picked(), copies()];
  if (!things.length) return complain("selectFirst");
  if (points.length !== 2 || isSame(...points)) return complain("twoPoints");
  if (!count) return complain("badCount", { most: MOST_COPIES });
  const fields = kind === "mirror" ? optionsOf(kind) : {};
  return make({ do: kind, things, points, count, fields }, label, outcome(kind, things, points, count));
}

function drop(to) {
  const [{ verb, from }, things] = [live.drag, picked()];
  reset();
  const label = verb === "move" ? tool("move").label : word("reshape");
  if (things.length && !isSame(from, to))
    make({ do: verb, things, points: [from, to] }, label, outcome(verb, things, [from, to]));
  aimAt(live.pointer);
}

function deleteSelection() {
  const things = picked();
  if (make({ do: "delete", things }, tool("delete").label, outcome("delete", things, []))) adopt([]);
  changed();
}

export function setOnSelection(fields) {
  const things = picked();
  if (things.length) make({ do: "set", things, fields }, word("set"), outcome("set", things, []));
}
