// Which part of the plan is in sight.

import { ownStyle, own } from "../redrawing.js";
import { bounds, isWithin, middle, plus } from "./geometry.js";
import { byId, changed, remembered } from "./state.js";

// In pixels: room for the axes' bubbles.
const MARGIN = 56;
// More at the right, for the buttons, and less underneath.
const [BUTTONS, UNDER] = [48, 24];
// In metres a pixel.
const [CLOSEST, FARTHEST] = [0.001, 5];
const BLANK_SHEET = [
  [0, 0],
  [20, 15],
];
const STEPS = [0.01, 0.05, 0.1, 0.5, 1, 5, 10, 50];

let size = [1, 1];

const numbers = (text) => (text ?? "").split(" ").filter(Boolean).map(Number);
const clamped = (px) => Math.max(CLOSEST, Math.min(FARTHEST, px));

export const metres = (pixels) => pixels * remembered.view.px;
/** The least round length that takes so many pixels. */
export const roundStep = (pixels = 2.5) => STEPS.find((step) => step >= metres(pixels)) ?? 10 * STEPS.at(-1);

export function toScreen([x, y]) {
  const { centre, px } = remembered.view;
  return [size[0] / 2 + (x - centre[0]) / px, size[1] / 2 - (y - centre[1]) / px];
}

export function toPlan([left, top]) {
  const { centre, px } = remembered.view;
  return [centre[0] + (left - size[0] / 2) * px, centre[1] - (top - size[1] / 2) * px];
}

export const inSight = () => bounds([toPlan([0, 0]), toPlan(size)]);

export function onStage({ clientX, clientY }) {
  const { left, top } = byId("stage").getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export function measure() {
  const { width, height } = byId("stage").getBoundingClientRect();
  size = [Math.max(width, 1), Math.max(height, 1)];
}

/** Also after each reply, which may have brought another board. */
export function apply() {
  const board = byId("board");
  const [x, y] = numbers(board.dataset.origin);
  const [left, top] = toPlan([0, 0]);
  own(board, "viewBox", [left - x, y - top, ...size.map(metres)].join(" "));
  ownStyle(board, "--px", remembered.view.px);
  // The axes' bubbles stay in sight.
  const [least, , , most] = numbers(board.dataset.bounds);
  ownStyle(board, "--pin-x", Math.max(0, left + metres(MARGIN) - least));
  ownStyle(board, "--pin-y", Math.max(0, most - top + metres(MARGIN)));
}

function look(centre, px, isFitted = false) {
  Object.assign(remembered, { view: { centre, px }, isFitted });
  apply();
  changed();
}

function frame(points, isFitted) {
  const [low, high] = bounds(points);
  const room = [size[0] - 2 * MARGIN - BUTTONS, size[1] - 2 * MARGIN + UNDER];
  const needed = size.map((side, way) => Math.max(high[way] - low[way], 4) / Math.max(room[way], side / 2));
  const px = clamped(Math.max(...needed));
  look(plus(middle(low, high), [(BUTTONS / 2) * px, (UNDER / 2) * px]), px, isFitted);
}

/** `more` are points that the server has not drawn yet. */
export function fit(more = []) {
  const board = byId("board");
  const [left, bottom, right, top] = numbers(board.dataset.bounds);
  const drawn = board.querySelector("[data-points]") ? [[left, bottom], [right, top], ...more] : more;
  frame(drawn.length ? drawn : BLANK_SHEET, true);
}

/** The plan's coordinates have all changed by so much, and what is in sight must not move. */
export function shift(by) {
  remembered.view.centre = plus(remembered.view.centre, by);
}

export function pan([right, down]) {
  look(toPlan([size[0] / 2 - right, size[1] / 2 - down]), remembered.view.px);
}

/** What is at the pixel `about` stays there. */
export function zoom(factor, about = [size[0] / 2, size[1] / 2]) {
  const [[x, y], px] = [toPlan(about), clamped(remembered.view.px / factor)];
  look([x - (about[0] - size[0] / 2) * px, y + (about[1] - size[1] / 2) * px], px);
}

/** For points that were typed or reached by keys. */
export function reveal(points) {
  const [low, high] = inSight();
  if (points.every((point) => isWithin(point, [low, high]))) return;
  const [from, to] = bounds(points);
  const fits = size.every((side, way) => to[way] - from[way] < metres(side - 2 * MARGIN));
  if (fits) look(middle(from, to), remembered.view.px);
  else frame(points, false);
}
