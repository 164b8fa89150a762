// Finding an occupancy or a material by typing, with or without accents.

import { Catalogues } from "./catalogues.js";
import { certain, ranked } from "./ranking.js";
import { drafts, send } from "./saving.js";
import { allUnchosen, discard, holdBack, onDiscard, resolve, showUnchosen, unmark } from "./unchosen.js";

const MOST_SHOWN = 80;
const editor = document.getElementById("editor");
const picker = document.getElementById("picker");
const list = document.getElementById("picker-list");
let catalogues = null;
let field = null;
// What the field showed when its list opened, and whether that has been typed over.
let before = "";
let touched = false;

function show() {
  const kind = field.dataset.list;
  const options = catalogues.get(kind);
  const query = touched ? field.value : "";
  const matches = ranked(options ?? [], query);
  list.replaceChildren(...matches.slice(0, MOST_SHOWN).map((option) => option.item));
  const remark = options ? !matches.length && "none" : catalogues.hasFailed(kind) ? "missing" : "loading";
  for (const each of picker.querySelectorAll("p")) each.hidden = each.id !== `picker-${remark}`;
  picker.hidden = false;
  highlight(query.trim() ? list.firstElementChild : null);
  place();
}

// Also when the page scrolls, or a phone's keyboard resizes it.
function place() {
  if (picker.hidden) return;
  const box = field.getBoundingClientRect();
  const fitsBelow = box.bottom + picker.offsetHeight < innerHeight || box.top < picker.offsetHeight;
  picker.style.top = `${fitsBelow ? box.bottom + 2 : box.top - picker.offsetHeight - 2}px`;
  picker.style.left = `${Math.max(0, Math.min(box.left, innerWidth - picker.offsetWidth - 8))}px`;
}

const highlighted = () => list.querySelector('[aria-selected="true"]');

function highlight(item) {
  for (const each of list.children) each.setAttribute("aria-selected", each === item);
  item?.scrollIntoView({ block: "nearest" });
  if (item) field.setAttribute("aria-activedescendant", item.id);
  else field.removeAttribute("aria-activedescendant");
}

function open(input, isTyping) {
  field = input;
  touched = isTyping || Boolean(drafts.get(input.name)?.unchosen);
  editor.toggleAttribute("data-choosing", touched);
  input.ariaExpanded = "true";
  input.setAttribute("aria-controls", list.id);
  catalogues.load();
  show();
}

function close() {
  picker.hidden = true;
  delete editor.dataset.choosing;
  field.ariaExpanded = "false";
  field.removeAttribute("aria-activedescendant");
  field = null;
}

function revert(input) {
  if (field === input) close();
  if (drafts.get(input.name)?.unchosen) discard(input.name);
  else input.value = drafts.get(input.name) ? before : input.defaultValue;
  before = input.value;
  showUnchosen(catalogues, field);
}

/** A list has come, or has failed to. */
function catchUp() {
  // The rows that the arrows are moving through stay as they are.
  if (field && !list.childElementCount) show();
  for (const { at, text, unchosen } of allUnchosen()) {
    const option = at !== field?.name && certain(catalogues.get(unchosen.kind) ?? [], text);
    if (option) resolve(at, option);
  }
  showUnchosen(catalogues, field);
  const awaited = [field?.dataset.list, ...allUnchosen().map(({ unchosen }) => unchosen.kind)];
  if (awaited.some((kind) => kind && !catalogues.get(kind))) catalogues.retrySoon();
}

/** `urlOf(kind)` gives a list's address, and `draft(input, text)` makes a draft of a field. */
export function installPicker(root, urlOf, draft) {
  catalogues = new Catalogues(urlOf);
  const commit = (text, isChoice) => {
    const input = field;
    close();
    draft(input, text);
    if (isChoice) unmark(input);
    else holdBack(input);
    before = input.value;
    send();
    showUnchosen(catalogues, field);
  };
  const take = (item) => {
    field.value = item ? item.firstChild.textContent : "";
    commit(item?.dataset.value ?? "", true);
  };
  // Of several rows, only the user may pick one.
  const leave = () => {
    if (!touched || (field.value === field.defaultValue && !drafts.get(field.name))) return close();
    if (!field.value.trim()) return take(null);
    const option = certain(catalogues.get(field.dataset.list) ?? [], field.value);
    if (option) take(option.item);
    else commit(field.value, false);
  };
  const onBox = (type, handle) =>
    root.addEventListener(type, (event) => event.target.role === "combobox" && handle(event.target, event));

  onBox("focusin", (input) => {
    before = input.value;
    input.select();
  });
  onBox("click", (input) => field !== input && open(input, false));
  onBox("input", (input) => open(input, true));
  onBox("keydown", (input, event) => {
    if (event.key === "ArrowDown" || event.key === "ArrowUp") {
      event.preventDefault();
      if (field !== input) return open(input, false);
      const next = event.key === "ArrowDown" ? "nextElementSibling" : "previousElementSibling";
      highlight(highlighted()?.[next] ?? list.firstElementChild);
    } else if (field === input && (event.key === "Enter" || event.key === "Tab")) {
      if (event.key === "Enter") event.preventDefault();
      if (highlighted()) take(highlighted());
      else leave();
    } else if (event.key === "Escape") {
      revert(input);
    }
  });
  onBox("focusout", (input) => field === input && leave());
  addEventListener("resize", place);
  addEventListener("scroll", place, { capture: true });
  picker.addEventListener("mousedown", (event) => {
    event.preventDefault();
    const item = event.target.closest("[role=option]");
    if (item) take(item);
  });
  onDiscard((at) => {
    discard(at);
    showUnchosen(catalogues, field);
  });

  const followPage = () => {
    if (field && !field.isConnected) leave();
    if (!root.matches(".read-only") || allUnchosen().length) catalogues.load();
    showUnchosen(catalogues, field);
  };
  const drawing = { subtree: true, childList: true, attributeFilter: ["aria-invalid", "data-options"] };
  new MutationObserver(followPage).observe(root, drawing);
  catalogues.addEventListener("change", catchUp);
  followPage();
}
