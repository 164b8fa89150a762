// The box: a typed equivalent of each click and drag.

import { workspace } from "../saving.js";
import * as commands from "./commands.js";
import { direction, isSame } from "./geometry.js";
import { pick, picked } from "./selection.js";
import { byId, changed, live, remembered } from "./state.js";
import { inWindow, named, pointNamed, under } from "./things.js";
import { Unreadable, angleIn, pathsIn } from "./typing.js";
import { reveal } from "./view.js";
import { announce, complain, figure, word } from "./words.js";

const ON_THE_POINT = 2;

export const toolByKey = (key) =>
  /^[a-z]$/i.test(key) && byId("tools")?.querySelector(`[aria-keyshortcuts="${key.toUpperCase()}"]`)?.value;

function wayOfLength() {
  const [from, to] = [commands.pathSoFar().at(-1), live.aim?.point];
  const towards = from && to && !isSame(from, to) ? direction(from, to) : null;
  return live.heldAngle === null ? (towards ?? commands.heldWay()) : commands.heldWay();
}

function pathsOf(text) {
  // A displacement needs no point to start from.
  const isDisplacing = commands.tool().needsSelection !== undefined;
  const from = commands.pathSoFar().at(-1) ?? (isDisplacing ? picked()[0]?.corners[0] : commands.last.point);
  const paths = pathsIn(text, from, wayOfLength());
  const isRelative = /^@|</.test(text) && paths.flat().length === 1;
  return isDisplacing && isRelative && !remembered.points.length && remembered.tool !== "mirror"
    ? [[from, paths[0][0]]]
    : paths;
}

/** What the box holds so far, for the preview. */
export function typedPaths() {
  const text = byId("entry").value.trim();
  try {
    return text && !commands.isSelecting() ? pathsOf(text) : [];
  } catch (error) {
    if (error instanceof Unreadable) return [];
    throw error;
  }
}

/** By names, by a point, or by the corners of a window. */
function select(text) {
  const found = text.split(";").flatMap((part) => {
    const byName = named(part.trim());
    if (byName.length || !part.trim()) return byName;
    const [from, to] = pathsIn(part, null, null).flat();
    return to ? inWindow(from, to) : from ? under(from, ON_THE_POINT).slice(0, 1) : [];
  });
  if (!found.length) return complain("nothingThere", { text });
  pick(found, byId("option-select-adds").checked);
  reveal(found.map(({ centre }) => centre));
  return true;
}

/** Several points are a whole shape, or several shapes. */
function draw(text) {
  const [paths, { shape, kind }] = [pathsOf(text), commands.tool()];
  const points = paths.flat();
  if (!points.length) throw new Unreadable("unreadable", text);
  reveal([...commands.pathSoFar(), ...points]);
  commands.last.point = points.at(-1);
  if (points.length === 1 || live.drag) {
    live.complaint = "";
    commands.place(points.at(-1));
    return !live.complaint;
  }
  const [first, ...others] = paths;
  if (shape === "on_wall" || kind === "point_load") return points.every((point) => commands.complete([point]));
  if (kind === "tank") return commands.complete(points, "polygon");
  const isOfLines =
    (shape === "polyline" || kind === "axis") && others.length && paths.every((path) => path.length > 1);
  if (!isOfLines) return commands.complete([...remembered.points, ...points]);
  return [[...remembered.points, ...first], ...others].every((path) => commands.complete(path));
}

function take(text) {
  if (!text) return commands.finish() ?? true;
  const angle = angleIn(text);
  if (angle !== undefined && !commands.isSelecting()) {
    live.heldAngle = angle;
    announce(word("angleHeld", { angle: figure(angle) }));
    commands.aimAt(live.pointer);
    return true;
  }
  const isName = commands.isSelecting() ? named(text).length : pointNamed(text);
  if (toolByKey(text) && !isName) return commands.choose(toolByKey(text)) ?? true;
  try {
    return commands.isSelecting() ? select(text) : draw(text);
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return complain(error.cause, { text: error.message });
  }
}

function leave() {
  byId("entry").value = "";
  byId("stage").focus({ preventScroll: true });
  changed();
}

/** As Enter does. What cannot be used stays in the box. */
export function enter() {
  if (take(byId("entry").value.trim())) leave();
}

workspace.addEventListener("keydown", (event) => {
  if (event.target.id !== "entry" || !["Enter", "Escape"].includes(event.key)) return;
  event.preventDefault();
  live.complaint = "";
  if (event.key === "Enter") enter();
  else leave();
});

workspace.addEventListener("input", ({ target }) => {
  if (target.id !== "entry") return;
  live.complaint = "";
  changed();
});
