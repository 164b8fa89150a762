// What Idiomorph must leave to the user when it brings a page up to date.

import { Idiomorph } from "../vendor/idiomorph/idiomorph.esm.js";

const FIELDS = "input, select, textarea";
const THE_USERS = new Set(["open", "aria-activedescendant", "aria-controls"]);
// Idiomorph treats what a field holds and what was saved in it as one. A picker needs both.
const OF_A_FIELD = new Set(["value", "checked", "aria-expanded"]);

// By element: the attributes that a script has set, which the server knows nothing of.
const owned = new WeakMap();

/** Sets an attribute that no reply will change. `false` removes it. */
export function own(element, name, value) {
  owned.set(element, (owned.get(element) ?? new Set()).add(name));
  if (typeof value === "boolean") element.toggleAttribute(name, value);
  else if (element.getAttribute(name) !== value) element.setAttribute(name, value);
}

export function ownStyle(element, name, value) {
  owned.set(element, (owned.get(element) ?? new Set()).add("style"));
  element.style.setProperty(name, value);
}

const isTheServers = (name, node) =>
  !THE_USERS.has(name) && !owned.get(node)?.has(name) && !(OF_A_FIELD.has(name) && node.matches(FIELDS));

/** `holds(field, twin)` says whether a field's content is the user's, and must be left alone. */
export function redraw(old, fresh, holds) {
  // Another tab or item starts afresh: nothing in it takes over a scroll, a fold or a text from the last.
  const ids = new Set([...fresh.querySelectorAll("[id]")].map(({ id }) => id));
  for (const element of old.querySelectorAll("[id]")) if (!ids.has(element.id)) element.remove();

  const contents = new Map();
  const callbacks = {
    beforeNodeMorphed(node, twin) {
      if (node.hasAttribute?.("data-scripted")) return false;
      if (node.hasAttribute?.("data-layer")) return replaceChanged(node, twin);
      if (!node.matches?.(FIELDS)) return Boolean(node.querySelector?.(FIELDS)) || !node.isEqualNode(twin);
      const { value, checked } = holds(node, twin) ? node : twin;
      contents.set(node, { value, checked });
    },
    beforeAttributeUpdated: isTheServers,
    afterNodeMorphed: (node, twin) => contents.has(node) && fill(node, twin, contents.get(node)),
  };
  Idiomorph.morph(old, fresh, { callbacks });
}

/** A layer of the plan holds nothing of the user's, and matching its thousands of shapes would take far longer. */
function replaceChanged(layer, twin) {
  const textOf = (node) => node.outerHTML ?? node.data;
  const spare = new Map();
  for (const node of layer.childNodes) {
    const text = textOf(node);
    if (!spare.get(text)?.push(node)) spare.set(text, [node]);
  }
  const wanted = [...twin.childNodes].map((node) => spare.get(textOf(node))?.shift() ?? node);
  for (const node of [...spare.values()].flat()) node.remove();
  let next = layer.firstChild;
  for (const node of wanted) {
    if (node === next) next = node.nextSibling;
    else layer.insertBefore(node, next);
  }
  return false;
}

/** Writes only what differs, since writing moves the caret. */
function fill(field, twin, { value, checked }) {
  const content = field.type === "checkbox" ? { checked } : field.type === "radio" ? {} : { value };
  const wanted = { defaultValue: twin.defaultValue, defaultChecked: twin.defaultChecked, ...content };
  for (const name in wanted) if (field[name] !== wanted[name]) field[name] = wanted[name];
}
