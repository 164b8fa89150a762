// What is selected. The server is told, for it draws the fields and the loads of it.

import { send, wanted } from "../saving.js";
import { isSame } from "./geometry.js";
import { byId, changed, live, remembered } from "./state.js";
import { thingAt } from "./things.js";
import { announce, word } from "./words.js";

const MOST_PICKED = 2000;

export const picked = () => remembered.picked.map(thingAt).filter(Boolean);
export const isPicked = (thing) => picked().includes(thing);

/** Without asking the server. */
export function adopt(keys) {
  remembered.picked = wanted.picked = keys;
}

function pickKeys(keys) {
  if (JSON.stringify(keys) === JSON.stringify(remembered.picked)) return;
  adopt(keys.slice(0, MOST_PICKED));
  live.complaint = "";
  const things = picked();
  announce(things.length === 1 ? things[0].name : word("selected", { count: things.length }));
  send();
  changed();
}

/** `floor` is the id of the floor that it is on, if that is another. */
export function pickOn(key, floor) {
  pickKeys([key]);
  if (floor && floor !== byId("stage").dataset.floor) byId(`stack-${floor}`)?.querySelector("a").click();
}

export function pick(things, isAdding = false) {
  pickKeys([...new Set([...(isAdding ? picked() : []), ...things].map(({ key }) => key))]);
}

export function toggle(thing) {
  pick(isPicked(thing) ? picked().filter((each) => each !== thing) : [...picked(), thing]);
}

/** The ends or corners by which the one selected thing can be reshaped. */
export function handles() {
  const [thing, ...others] = picked();
  if (!thing || others.length || !thing.edges.length || ["axis", "panel", "mark"].includes(thing.kind)) return [];
  return thing.corners.filter((corner, index) => thing.corners.findIndex((each) => isSame(each, corner)) === index);
}
