// The page's words, which the server translates, and what is said to screen readers.

import { byId, changed, live } from "./state.js";

let words = null;

export function word(name, values = {}) {
  words ??= JSON.parse(byId("prompt").dataset.words);
  return words[name].replace(/\{(\w+)\}/g, (_whole, key) => values[key]);
}

export const figure = (number, places = 3) => String(Number(number.toFixed(places)));
export const placeOf = (point) => `X ${figure(point[0])}  Y ${figure(point[1])}`;

export function announce(text) {
  byId("spoken")?.replaceChildren(Object.assign(document.createElement("p"), { textContent: text }));
}

export function complain(name, values) {
  live.complaint = word(name, values);
  announce(live.complaint);
  changed();
}
