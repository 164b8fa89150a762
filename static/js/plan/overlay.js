// What the script draws over the board, in pixels: the selection, what waits to be saved, and the preview.

import * as commands from "./commands.js";
import { typedPaths } from "./entry.js";
import { degrees, distance, isSame, rectangle } from "./geometry.js";
import { outcome, outline, pendingShapes } from "./pending.js";
import { hits } from "./pointer.js";
import { handles, picked } from "./selection.js";
import { byId, live, remembered } from "./state.js";
import { inSight, metres, roundStep, toScreen } from "./view.js";
import { figure, placeOf, word } from "./words.js";

// Each snap's sign, about its point, as CAD programs draw them.
const CROSS = "m-6-6 12 12m0-12-12 12";
const HOURGLASS = "m-6-6h12l-12 12h12z";
const RIGHT_ANGLE = "m-6-6v12h12m-12-6h6v6";
const BOX = "m-6-6h12v12h-12z";
const PLUS = "m-7 0h14m-7-7v14";
const SIGNS = {
  column: BOX,
  end: BOX,
  crossing: CROSS,
  intersection: CROSS,
  midpoint: "m0-7 7 12h-14z",
  perpendicular: RIGHT_ANGLE,
  square: RIGHT_ANGLE,
  on: HOURGLASS,
  axis: HOURGLASS,
};
const RING = "m-12 0a12 12 0 1 0 24 0a12 12 0 1 0-24 0";
const LABEL_WIDTH = 190;

function element(name, attributes, text = "") {
  const made = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.textContent = text;
  return made;
}

const pixel = (point) =>
  toScreen(point)
    .map((each) => each.toFixed(1))
    .join(" ");
const traced = (path) => (path.length === 1 ? `M${pixel(path[0])}${RING}` : `M${path.map(pixel).join("L")}`);
const lines = (name, paths) => (paths.length ? [element("path", { class: name, d: paths.map(traced).join("") })] : []);
const signs = (name, points, sign) =>
  points.map((point) => element("path", { class: name, d: `M${pixel(point)}${sign}` }));

function preview(typed) {
  const { shape, verb, kind } = commands.tool();
  const next = typed.length ? typed.flat() : live.aim ? [live.aim.point] : [];
  const points = [...commands.pathSoFar(), ...next];
  if (live.drag) return outcome(live.drag.verb, picked(), [points[0], points.at(-1)]);
  if (!points.length) return [];
  if (verb !== "draw" && shape === "line")
    return points.length > 1 ? [points, ...outcome(kind, picked(), points, commands.copies())] : [];
  if (shape === "polyline" && typed.length > 1 && typed.every((path) => path.length > 1)) return typed;
  return outline(kind === "tank" && points.length > 1 ? "polygon" : shape, points).filter(
    (path) => path.length > 1 || shape === "point",
  );
}

function label(point, sign, isBelow) {
  const path = commands.pathSoFar();
  const from = path.at(-1);
  const texts = [
    [sign && sign !== "step" ? word(`snap-${sign}`) : "", isBelow ? word("snap-below") : ""].filter(Boolean).join(", "),
  ];
  if (from && !isSame(from, point)) {
    texts.push(`${figure(distance(from, point))} m  ∠ ${figure(degrees(from, point), 1)}°`);
    const sides = [0, 1].map((way) => figure(Math.abs(point[way] - from[way])));
    if (commands.tool().shape === "polygon" && path.length === 1 && !sides.includes("0"))
      texts.push(`${sides.join(" × ")} m`);
  }
  texts.push(placeOf(point));
  const [[left, top], [right, bottom]] = [toScreen(point), toScreen([inSight()[1][0], inSight()[0][1]])];
  const shown = texts.filter(Boolean);
  // Above the point, where a finger does not hide it.
  const y = top > 30 + 15 * shown.length ? Math.min(top, bottom) - 4 - 15 * shown.length : top + 34;
  const isAtRight = left > right - LABEL_WIDTH;
  const place = { class: "reading", x: left + (isAtRight ? -16 : 16), "text-anchor": isAtRight ? "end" : "start" };
  return shown.map((text, line) => element("text", { ...place, y: y + 15 * line }, text));
}

function aim(typed) {
  const { point, sign, guide, isBelow } = typed.length ? { point: typed.flat().at(-1) } : (live.aim ?? {});
  if (!point) return [];
  return [
    ...lines("guide", guide ? [[guide, point]] : []),
    ...signs("snap", [point], SIGNS[sign] ?? PLUS),
    ...label(point, sign, isBelow),
  ];
}

export function drawOverlay() {
  const typed = typedPaths();
  const pending = pendingShapes();
  const pathsOf = (shapes) => shapes.flatMap(({ paths }) => paths);
  const hovered = commands.isSelecting() && live.pointer && !live.window ? hits(live.pointer).slice(0, 1) : [];
  const frame = live.window && rectangle(...live.window);
  byId("overlay").replaceChildren(
    ...lines("hovered", pathsOf(hovered)),
    ...lines("picked", pathsOf(picked())),
    ...pending.flatMap(({ paths, isRefused, isGoing }) =>
      lines(isRefused ? "refused" : isGoing ? "pending going" : "pending", paths),
    ),
    ...(commands.isSelecting() && commands.tool("move") ? signs("handle", handles(), "m-4-4h8v8h-8z") : []),
    ...(frame ? lines(frame[2][0] < frame[0][0] ? "window crossing" : "window", [[...frame, frame[0]]]) : []),
    ...(commands.isSelecting()
      ? []
      : [...lines("preview", preview(typed)), ...signs("placed", remembered.points, "m-2-2h4v4h-4z"), ...aim(typed)]),
  );
}

let papered = "";

/** Squared paper under the board, with the origin, so that even a blank sheet has a scale. */
export function drawPaper() {
  const [[low, high], step] = [inSight(), roundStep(16)];
  const paper = byId("paper");
  if (papered === String([low, high]) && paper.firstChild) return;
  papered = String([low, high]);
  const ticks = (way) => {
    const first = Math.ceil(low[way] / step);
    return Array.from({ length: Math.floor(high[way] / step) - first + 1 }, (_none, index) => (first + index) * step);
  };
  const rules = [
    ...ticks(0).map((x) => [
      [x, low[1]],
      [x, high[1]],
    ]),
    ...ticks(1).map((y) => [
      [low[0], y],
      [high[0], y],
    ]),
  ];
  const [bar, foot] = [roundStep(30), toScreen(low)[1] - 12];
  const [left, top] = toScreen([0, 0]);
  paper.replaceChildren(
    ...lines("rules", rules),
    ...signs("origin", [[0, 0]], "m0-26v26h26"),
    element("text", { x: left + 29, y: top + 4 }, "X"),
    element("text", { x: left - 3, y: top - 30 }, "Y"),
    element("path", { class: "origin", d: `M12 ${foot - 5}v5h${bar / metres(1)}v-5` }),
    element("text", { x: 18 + bar / metres(1), y: foot }, `${bar} m`),
  );
}
