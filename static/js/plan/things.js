// What is on the board, read from the points that the server gives with it.

import * as geometry from "./geometry.js";
import { byId } from "./state.js";
import { metres } from "./view.js";

const { bounds, crossing, distance, gap, isInside, isSame, isWithin, legs, middle, rectangle } = geometry;
const SURFACES = new Set(["area", "panel", "opening"]);
// Under one pointer, the first of these is taken first.
const ORDER = ["column", "point", "wall", "beam", "load", "axis", "surface", "opening", "panel", "area", "mark"];
const HALF_A_COLUMN = 0.15;

let things = [];
let byKey = new Map();

export function shapeOf(kind, paths, isClosed = SURFACES.has(kind)) {
  const corners = paths.flat();
  const rings = paths.map((path) => (isClosed ? [...path, path[0]] : path));
  const edges = rings.flatMap(legs).filter((leg) => !isSame(...leg));
  return { kind, paths: rings, corners, edges, isClosed, centre: middle(...bounds(corners)) };
}

function thingOf(element) {
  const { kind, key, points } = element.dataset;
  const paths = points.split("|").map((path) => path.split(";").map((at) => at.trim().split(/\s+/).map(Number)));
  const name = element.getAttribute("aria-label") ?? element.querySelector("title")?.textContent ?? key;
  const isBelow = Boolean(element.closest("[data-layer=below]"));
  return {
    ...shapeOf(kind, paths, SURFACES.has(kind) || element.dataset.shape === "polygon"),
    key,
    points,
    name,
    isBelow,
  };
}

export function readBoard() {
  things = [...byId("board").querySelectorAll("[data-points]:not([data-points=''])")].map(thingOf);
  byKey = new Map(things.filter(({ key }) => key).map((thing) => [thing.key, thing]));
}

export const everything = () => things;
export const selectable = () => [...byKey.values()];

/** A panel goes by any point inside it, and the server may name another of them after an edit. */
export function thingAt(key) {
  if (byKey.has(key) || !key.startsWith("panel:")) return byKey.get(key);
  const point = key.slice("panel:".length).split(" ").map(Number);
  return selectable().find(({ kind, edges }) => kind === "panel" && isInside(point, edges));
}

function gapTo(thing, point) {
  if (thing.edges.length) return Math.min(...thing.edges.map((edge) => gap(point, edge)));
  return (
    Math.min(...thing.corners.map((corner) => distance(point, corner))) - (thing.kind === "column" ? HALF_A_COLUMN : 0)
  );
}

/** The likeliest first. `element` is what the browser found there, such as a name or an axis's bubble. */
export function under(point, pixels, element) {
  const labelled = byKey.get(element?.closest?.("#board [data-pick]")?.dataset.pick);
  const touched = byKey.get(element?.closest?.("#board [data-key]")?.dataset.key);
  const isHit = (thing) =>
    thing === labelled ||
    (thing.isClosed ? isInside(point, thing.edges) : thing === touched || gapTo(thing, point) <= metres(pixels));
  const sortOf = ({ kind, isClosed, edges }) =>
    kind !== "load" ? kind : isClosed ? "surface" : edges.length ? kind : "point";
  // A label is the surest way to a façade on a beam, but a column under one must stay in reach.
  const rank = (thing) => (thing === labelled ? 0.5 : ORDER.indexOf(sortOf(thing)));
  return selectable()
    .filter(isHit)
    .sort((one, other) => rank(one) - rank(other) || gapTo(one, point) - gapTo(other, point));
}

/** From left to right, what is wholly inside. From right to left, also the members and loads that it crosses. */
export function inWindow(from, to) {
  const box = bounds([from, to]);
  const sides = shapeOf("area", [rectangle(from, to)]).edges;
  const isCrossed = ({ kind, corners, edges }) =>
    kind !== "area" &&
    (corners.some((corner) => isWithin(corner, box)) ||
      edges.some((edge) => sides.some((side) => crossing(edge, side))));
  return selectable()
    .filter(({ kind }) => !["axis", "panel", "mark"].includes(kind))
    .filter((thing) => thing.corners.every((corner) => isWithin(corner, box)) || (to[0] < from[0] && isCrossed(thing)));
}

const folded = (name) => name.toUpperCase().replace(/[’′]/g, "'").replace(/\s+/g, " ");
const nameIn = ({ key }) => folded(key.slice(key.indexOf(":") + 1));
const ofKind = (wanted) => selectable().filter(({ kind }) => kind === wanted);

/** A beam's or a wall's name also stands for all its spans or legs. */
export function named(text) {
  const name = folded(text);
  const members = ["column", "beam", "wall", "axis"].flatMap(ofKind);
  const exact = members.filter((thing) => nameIn(thing) === name);
  if (exact.length) return exact.slice(0, 1);
  const isPart = (thing) => nameIn(thing).replace(/\.\d+$/, "") === name || nameIn(thing).replace("-", "") === name;
  return members.filter(isPart);
}

/** Of a column, or of a crossing such as B-2 or B2. */
export function pointNamed(text) {
  const name = folded(text);
  const column = ofKind("column").find((thing) => nameIn(thing) === name);
  if (column) return column.corners[0];
  const axes = ofKind("axis");
  for (const one of axes.filter((axis) => name.startsWith(nameIn(axis)))) {
    const other = axes.find((axis) => nameIn(axis) === name.slice(nameIn(one).length).replace(/^-/, ""));
    const point = other && crossing(one.edges[0], other.edges[0]);
    if (point) return point;
  }
  return null;
}
