// The keyboard, while the board has the focus.

import { workspace } from "../saving.js";
import * as commands from "./commands.js";
import { toolByKey } from "./entry.js";
import { along, distance, least, nextAlong, rounded, tidy, times } from "./geometry.js";
import { space } from "./pointer.js";
import { pick, picked } from "./selection.js";
import { byId, changed, live, remembered } from "./state.js";
import { selectable } from "./things.js";
import { fit, pan, reveal, roundStep, zoom } from "./view.js";
import { announce, placeOf, word } from "./words.js";

const WAYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const PAN_PIXELS = 60;
export const ZOOM = 1.4;

let isByPointer = false;

function select(thing, isAdding) {
  if (!thing) return;
  pick([thing], isAdding);
  reveal([thing.centre]);
}

function selectTowards(way, isAdding) {
  const from = picked().at(-1)?.centre;
  const things = selectable().filter(({ kind }) => kind !== "area");
  if (from)
    select(
      nextAlong(from, way, things, ({ centre }) => centre),
      isAdding,
    );
  else select(least(things, ({ centre }) => distance(centre, remembered.view.centre)));
}

function selectNext(step) {
  const things = selectable();
  const now = things.indexOf(picked().at(-1));
  select(things.at(now < 0 ? Math.min(step, 0) : (now + step) % things.length));
}

/** To the next point that there is to snap to, or by a round step. */
function aimTowards(way, isByStep) {
  const step = roundStep(12);
  const from =
    live.aim?.point ?? commands.pathSoFar().at(-1) ?? remembered.view.centre.map((each) => rounded(each, step));
  const { shape } = commands.tool();
  const ofKind = (wanted) =>
    selectable()
      .filter(({ kind }) => kind === wanted)
      .map(({ centre }) => centre);
  const corners = () => commands.snappable().flatMap(({ kind, corners }) => (kind === "axis" ? [] : corners));
  const stops = shape === "panel" ? ofKind("panel") : shape === "on_wall" ? ofKind("wall") : corners();
  const stop = isByStep ? null : nextAlong(from, way, stops, (point) => point);
  const point = tidy(stop ?? along(from, way, step));
  Object.assign(live, { pointer: point, aim: { point, sign: stop && shape !== "panel" ? "end" : "step" } });
  reveal([point]);
  announce(`${placeOf(point)}. ${word("spacePlaces")}`);
  changed();
}

function changeFloor(step) {
  const links = [...byId("stack").querySelectorAll(".storeys a")];
  links[links.findIndex((each) => each.hasAttribute("aria-current")) + step]?.click();
}

function arrow(way, { shiftKey, ctrlKey, metaKey }) {
  if (ctrlKey || metaKey) pan(times([-way[0], way[1]], PAN_PIXELS));
  else if (commands.isSelecting()) selectTowards(way, shiftKey);
  else aimTowards(way, shiftKey);
}

function erase() {
  if (remembered.points.length) commands.takeBackPoint();
  else commands.choose("delete");
}

const KEYS = {
  Escape: commands.cancel,
  Enter: () => (commands.isSelecting() ? commands.choose(commands.last.tool) : commands.finish()),
  Delete: erase,
  // While drawing, it is too easily pressed once too often to delete what was just made.
  Backspace: () => (remembered.points.length || commands.isSelecting()) && erase(),
  Home: () => fit(),
  PageUp: () => changeFloor(-1),
  PageDown: () => changeFloor(1),
  "+": () => zoom(ZOOM),
  "/": () => byId("entry").focus(),
};
// While drawing, these begin a number or a name.
const KEYS_WHILE_SELECTING = { "-": () => zoom(1 / ZOOM), n: () => selectNext(1), N: () => selectNext(-1) };

function actionOf(event) {
  const { key } = event;
  if (WAYS[key]) return () => arrow(WAYS[key], event);
  // AltGr, which types @ on a Spanish keyboard, may come as Ctrl and Alt.
  if ((event.ctrlKey || event.metaKey) && !event.altKey) {
    if (key === "z" && remembered.points.length) return commands.takeBackPoint;
    return key === "a" && (() => pick(selectable().filter(({ kind }) => !["axis", "panel", "mark"].includes(kind))));
  }
  if (key === " ") return () => event.repeat || Object.assign(space, { isDown: true, hasPanned: false });
  if (KEYS[key] || !commands.isSelecting()) return KEYS[key];
  return KEYS_WHILE_SELECTING[key] ?? (!event.altKey && toolByKey(key) && (() => commands.choose(toolByKey(key))));
}

function holdSquare({ key, shiftKey }) {
  if (key !== "Shift" || !commands.pathSoFar().length) return;
  live.isSquare = shiftKey;
  commands.aimAt(live.pointer);
}

workspace.addEventListener("keydown", (event) => {
  if (event.target.id !== "stage" || (event.altKey && event.key.length > 1)) return;
  holdSquare(event);
  const action = actionOf(event);
  if (action) {
    event.preventDefault();
    event.stopPropagation();
    action();
  } else if (event.key.length === 1 && (event.altKey || !(event.ctrlKey || event.metaKey))) {
    // The character then lands in the box.
    byId("entry").focus();
  }
});

addEventListener("keyup", (event) => {
  const isOnStage = event.target.id === "stage";
  if (isOnStage) holdSquare(event);
  if (event.key !== " " || !space.isDown) return;
  space.isDown = false;
  if (isOnStage && !space.hasPanned && live.aim) commands.place(live.aim.point);
});
addEventListener("blur", () => (space.isDown = false));

// After a click on a control, what is typed is for the drawing. In a list, it would silently choose something else.
for (const type of ["pointerdown", "keydown"])
  addEventListener(type, () => (isByPointer = type === "pointerdown"), true);
for (const [type, controls] of Object.entries({
  change: "#option-row :is(select, [type=radio], [type=checkbox])",
  click: "#viewing > button, #undoing button, #toasts button, #stack a",
})) {
  workspace.addEventListener(type, ({ target }) => {
    if (!isByPointer || !byId("stage") || !target.closest(controls)) return;
    byId("stage").focus({ preventScroll: true });
  });
}
