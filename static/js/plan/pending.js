// Making a gesture, and where it shows on the board until the server has drawn it.

import { gestures, send, workspace } from "../saving.js";
import { isSame, minus, mirrored, plus, rectangle, times } from "./geometry.js";
import { floorInView, floorsInScope, scope, scopeInWords } from "./scope.js";
import { remembered } from "./state.js";
import { shapeOf } from "./things.js";
import { announce, complain, word } from "./words.js";

const ALTERING = new Set(["move", "reshape", "delete", "mirror"]);

/** What a tool's points outline. */
export function outline(shape, points) {
  if (shape === "polyline" || shape === "line") return [points];
  if (shape !== "polygon" || points.length === 1) return points.map((point) => [point]);
  const corners = points.length === 2 ? rectangle(...points) : points;
  return [[...corners, corners[0]]];
}

/** Where things go by a gesture on them. */
export function outcome(verb, things, [from, to], count = 1) {
  const paths = things.flatMap((thing) => thing.paths);
  const each = (change) => paths.map((path) => path.map(change));
  if (!to) return paths;
  if (verb === "mirror") return isSame(from, to) ? paths : each((point) => mirrored(point, [from, to]));
  if (verb === "reshape") return each((point) => (isSame(point, from) ? to : point));
  return Array.from({ length: count }, (_none, copy) =>
    each((point) => plus(point, times(minus(to, from), copy + 1))),
  ).flat();
}

/** `paths` are what to show meanwhile. Returns whether it was made. */
export function make({ things = [], ...gesture }, label, paths) {
  // What such a thing will be called, and where it will be, is not known until the server says.
  const altered = gestures.unanswered.filter(({ gesture: other }) => ALTERING.has(other.do) && !other.withdrawn);
  const keys = new Set(altered.flatMap(({ gesture: other }) => other.things.map(({ key }) => key)));
  if (things.some(({ key }) => keys.has(key))) {
    complain("stillWaiting");
    return false;
  }
  const { code, units, version } = workspace.dataset;
  const shown = { floor: floorInView(), code, units, version: Number(version) };
  const title = `${label} · ${scopeInWords()}`;
  gestures.add({
    gesture: { ...gesture, ...scope(), ...shown, things: things.map(({ key, points }) => ({ key, points })) },
    title,
    paths,
    floors: floorsInScope().map(({ id }) => id),
  });
  remembered.isFitted = false;
  announce(word("made", { title }));
  send();
  return true;
}

/** Those that belong on the floor in view. */
export function pendingShapes() {
  const floor = floorInView();
  return gestures.standing
    .filter(({ gesture, floors, paths }) => paths.length && (gesture.floor === floor || floors.includes(floor)))
    .map(({ gesture, paths, refusal }) => ({
      ...shapeOf(gesture.kind ?? gesture.do, paths, false),
      isRefused: Boolean(refusal),
      isGoing: gesture.do === "delete",
    }));
}
