// Brings the page up to date in place, so that focus, caret, scroll and unfolded details stay as they are.

const FIELDS = new Set(["INPUT", "SELECT", "TEXTAREA"]);
const THE_USERS = new Set(["open", "aria-activedescendant", "aria-controls"]);

/** `holds(field)` says whether a field's content is the user's, and must be left alone. */
export function morph(old, fresh, holds) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
  } else if (FIELDS.has(old.tagName)) {
    morphField(old, fresh, holds);
  } else {
    copyAttributes(old, fresh);
    morphChildren(old, fresh, holds);
  }
}

function morphField(old, fresh, holds) {
  const held = holds(old, fresh);
  const { value, checked } = held ? old : fresh;
  const searching = old.getAttribute("aria-expanded");
  copyAttributes(old, fresh);
  if (searching) old.setAttribute("aria-expanded", searching);
  if (old.tagName !== "INPUT" && old.innerHTML !== fresh.innerHTML) old.replaceChildren(...fresh.childNodes);
  if (old.type === "checkbox") old.checked = checked;
  else if (old.value !== value) old.value = value;
}

function copyAttributes(old, fresh) {
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value && !THE_USERS.has(name)) old.setAttribute(name, value);
  }
  for (const name of old.getAttributeNames()) {
    if (!fresh.hasAttribute(name) && !THE_USERS.has(name)) old.removeAttribute(name);
  }
}

const idOf = (node) => node.getAttribute?.("id") ?? "";

function morphChildren(parent, fresh, holds) {
  const wanted = [...fresh.childNodes];
  const wantedIds = new Set(wanted.map(idOf));
  const byId = new Map();
  for (const child of [...parent.childNodes]) {
    if (!idOf(child)) continue;
    if (wantedIds.has(idOf(child))) byId.set(idOf(child), child);
    else child.remove();
  }
  let cursor = parent.firstChild;
  for (const node of wanted) {
    const candidate = idOf(node) ? byId.get(idOf(node)) : nextAlike(cursor, node);
    if (candidate?.nodeName !== node.nodeName) {
      parent.insertBefore(node, cursor);
      continue;
    }
    // Moving a node takes its focus away, so what stands before it is dropped instead, unless that has an id.
    while (cursor !== candidate && !idOf(cursor)) cursor = drop(cursor);
    if (cursor === candidate) cursor = cursor.nextSibling;
    else parent.insertBefore(candidate, cursor);
    morph(candidate, node, holds);
  }
  while (cursor) cursor = drop(cursor);
}

function nextAlike(cursor, node) {
  for (let old = cursor; old && !idOf(old); old = old.nextSibling) {
    if (old.nodeName === node.nodeName) return old;
    if (node.nodeType !== Node.ELEMENT_NODE) break;
  }
  return null;
}

function drop(node) {
  const next = node.nextSibling;
  node.remove();
  return next;
}
