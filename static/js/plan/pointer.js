// The mouse, the pen and fingers on the board.

import { workspace } from "../saving.js";
import * as commands from "./commands.js";
import { distance, least, middle, minus, nearestOn, plus, tidy } from "./geometry.js";
import { optionsOf } from "./options.js";
import { handles, isPicked, pick, pickOn, picked, toggle } from "./selection.js";
import { byId, changed, live, remembered } from "./state.js";
import { inWindow, thingAt, under } from "./things.js";
import { metres, onStage, pan, toPlan, zoom } from "./view.js";

// In pixels: how near is near enough, and how far a press goes before it is a drag.
const REACH = { mouse: 10, pen: 12, touch: 20 };
const MIDDLE_BUTTON = 1;
const LINE_PIXELS = 30;

// By pointer: where each that is down now is.
const down = new Map();
let press = null;
export const space = { isDown: false, hasPanned: false };

const isOnStage = ({ target }) => Boolean(target.closest?.("#stage"));
const isWanted = ({ kind }) => (optionsOf("select").only ?? kind) === kind;
const adds = (event) => event.shiftKey || Boolean(optionsOf("select").adds);
export const hits = (point, element) => under(point, live.reach * 0.6, element).filter(isWanted);

function startDrag(event) {
  press.isDrag = true;
  const { point, things } = press;
  if (!commands.isSelecting()) {
    const { shape, kind } = commands.tool();
    // One stroke is a whole line or rectangle.
    press.isStroke = !remembered.points.length && (["line", "polyline", "polygon"].includes(shape) || kind === "tank");
    if (press.isStroke) remembered.points = [press.aim.point];
    return;
  }
  const mayEdit = Boolean(commands.tool("move")) && !adds(event);
  const handle = least(handles(), (corner) => distance(corner, point));
  const grabbed =
    things.find((thing) => isPicked(thing) && thing.kind !== "panel") ?? things.find(({ isClosed }) => !isClosed);
  if (mayEdit && handle && distance(handle, point) <= metres(live.reach)) {
    live.drag = { verb: "reshape", from: handle };
  } else if (mayEdit && grabbed && grabbed.kind !== "mark") {
    if (!isPicked(grabbed)) pick([grabbed]);
    // It is carried by its nearest corner, so that the corner is what snaps.
    const from =
      grabbed.kind === "axis"
        ? tidy(nearestOn(point, grabbed.edges[0]))
        : least(grabbed.corners, (corner) => distance(corner, point));
    live.drag = { verb: "move", from };
    press.offset = minus(from, point);
  } else {
    live.window = [point, point];
  }
}

function release(event) {
  const { isDrag, isStroke, things, label } = press;
  if (live.window) {
    const found = inWindow(...live.window).filter(isWanted);
    live.window = null;
    pick(found, adds(event));
  } else if (live.drag) {
    commands.place(live.aim.point);
  } else if (isStroke) {
    const shape = remembered.tool === "tank" ? "polygon" : undefined;
    // Unless it was cancelled, or ended by typing.
    if (remembered.points.length && !commands.complete([...remembered.points, live.aim.point], shape))
      remembered.points = [];
  } else if (!commands.isSelecting()) {
    commands.place((isDrag ? live.aim : press.aim).point);
  } else if (!isDrag && label && (label.floor || !thingAt(label.pick))) {
    pickOn(label.pick, label.floor);
  } else if (!isDrag && adds(event)) {
    if (things.length) toggle(things[0]);
  } else if (!isDrag) {
    // Another click takes the next thing under the pointer.
    const now = picked().length === 1 ? things.indexOf(picked()[0]) : -1;
    const next = press.isRepeat ? things[(now + 1) % things.length] : things[0];
    pick(next ? [next] : []);
  }
}

function abandon() {
  if (press?.isStroke) remembered.points = [];
  Object.assign(live, { drag: null, window: null });
  press = null;
}

let lastPress = [-1, -1];

workspace.addEventListener("pointerdown", (event) => {
  if (!isOnStage(event) || event.button > MIDDLE_BUTTON) return;
  const at = onStage(event);
  const element = event.target;
  if (event.isPrimary) down.clear();
  down.set(event.pointerId, at);
  byId("stage").setPointerCapture(event.pointerId);
  byId("stage").focus({ preventScroll: true });
  abandon();
  if (down.size > 1 || event.button === MIDDLE_BUTTON || space.isDown) return commands.aimAt(null);
  Object.assign(live, { reach: REACH[event.pointerType] ?? REACH.mouse, isSquare: event.shiftKey });
  const point = toPlan(at);
  commands.aimAt(point);
  const [label, isRepeat] = [element.closest("[data-pick]")?.dataset, distance(at, lastPress) < live.reach / 2];
  press = { at, point, aim: live.aim ?? { point }, things: hits(point, element), label, isRepeat, offset: [0, 0] };
  lastPress = at;
});

function steer(id, at) {
  const before = down.get(id);
  const other = [...down].find(([each]) => each !== id)?.[1];
  space.hasPanned = true;
  if (!other) return pan(minus(at, before));
  pan(minus(middle(at, other), middle(before, other)));
  if (distance(before, other)) zoom(distance(at, other) / distance(before, other), middle(at, other));
}

workspace.addEventListener("pointermove", (event) => {
  if (!isOnStage(event)) return;
  const at = onStage(event);
  if (down.has(event.pointerId)) {
    if (!press) steer(event.pointerId, at);
    down.set(event.pointerId, at);
    if (!press) return;
  }
  if (press && !press.isDrag && distance(at, press.at) > live.reach * 0.8) startDrag(event);
  if (live.window) live.window[1] = toPlan(at);
  live.isSquare = event.shiftKey;
  commands.aimAt(plus(toPlan(at), press?.offset ?? [0, 0]));
});

addEventListener("pointerup", (event) => {
  if (!down.delete(event.pointerId) || !byId("stage")) return;
  if (press) release(event);
  press = null;
  if (event.pointerType === "touch") commands.aimAt(null);
  changed();
});

addEventListener("pointercancel", (event) => {
  if (!down.delete(event.pointerId)) return;
  abandon();
  changed();
});

// Or the browser would start its own scrolling.
workspace.addEventListener(
  "mousedown",
  (event) => isOnStage(event) && event.button === MIDDLE_BUTTON && event.preventDefault(),
);

workspace.addEventListener("contextmenu", (event) => {
  if (!isOnStage(event) || commands.isSelecting()) return;
  event.preventDefault();
  // A long touch also comes here, and is no right click.
  if (!press) commands.finish();
});

export function listenOn(stage) {
  const onWheel = (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? LINE_PIXELS : 1);
    // A touchpad's pinch comes as a wheel with Ctrl, in smaller turns.
    zoom(Math.exp(-Math.max(-240, Math.min(240, pixels * (event.ctrlKey ? 5 : 1))) / 500), onStage(event));
    commands.aimAt(toPlan(onStage(event)));
  };
  stage.addEventListener("wheel", onWheel, { passive: false });
  // Or a quick stroke counts as a fling, and the next tap only stops it.
  stage.addEventListener("touchmove", (event) => event.preventDefault(), { passive: false });
  // The last aim stays while a shape is being drawn, for it gives a typed length its direction.
  stage.addEventListener(
    "pointerleave",
    () => remembered.points.length || press || !stage.isConnected || commands.aimAt(null),
  );
}
