// The floors that an action applies to.

import { own } from "../redrawing.js";
import { workspace } from "../saving.js";
import { picked } from "./selection.js";
import { byId, changed, remembered } from "./state.js";
import { announce, word } from "./words.js";

// The structure mostly runs through the building, and what stands on a floor does not.
const ON_ALL_FLOORS = new Set(["axis", "column", "beam", "wall", "door", "window", "slab", "opening"]);
const MOST_NAMED = 3;

export const floorInView = () => byId("stage").dataset.floor;
const floors = () => [...byId("scope-first").options].map(({ value, text }) => ({ id: value, name: text }));

function usual() {
  const kinds =
    byId(`tool-${remembered.tool}`)?.dataset.verb === "draw" ? [remembered.tool] : picked().map(({ kind }) => kind);
  const isOfPanel = remembered.tool === "turn" || remembered.tool === "use";
  if (!isOfPanel && kinds.every((kind) => ON_ALL_FLOORS.has(kind))) return "all";
  return "linked";
}

/** As a gesture gives it. */
export function scope() {
  const { scope: chosen = usual(), first, last } = remembered.scope ?? {};
  const known = (id) => (floors().some((floor) => floor.id === id) ? id : floorInView());
  if (chosen === "range") return { scope: chosen, first: known(first), last: known(last) };
  return { scope: chosen };
}

export function floorsInScope() {
  const [{ scope: chosen, first, last }, all] = [scope(), floors()];
  if (chosen === "all") return all;
  if (chosen === "range") {
    const ends = [first, last].map((end) => all.findIndex(({ id }) => id === end));
    return all.slice(Math.min(...ends), Math.max(...ends) + 1);
  }
  const ids = chosen === "linked" ? byId("scope").dataset.linked.split(" ") : [floorInView()];
  return all.filter(({ id }) => ids.includes(id));
}

export function scopeInWords() {
  const [some, all] = [floorsInScope(), floors().map(({ id }) => id)];
  const [names, count] = [some.map(({ name }) => name), some.length];
  if (count === 1) return word("onlyFloor", { floor: names[0] });
  if (count === all.length) return word("allFloors", { count });
  const isRun = all.indexOf(some.at(-1).id) - all.indexOf(some[0].id) === count - 1;
  if (isRun) return word("runOfFloors", { first: names[0], last: names.at(-1), count });
  return names.slice(0, MOST_NAMED).join(", ") + (count > MOST_NAMED ? `… (+${count - MOST_NAMED})` : "");
}

export function showScope() {
  if (!byId("scope")) return;
  const { scope: chosen, first, last } = scope();
  byId(`scope-${chosen}`).checked = true;
  own(byId("scope-ends"), "hidden", chosen !== "range");
  if (chosen === "range") [byId("scope-first").value, byId("scope-last").value] = [first, last];
  byId("scope-words").textContent = scopeInWords();
  const ids = new Set(floorsInScope().map(({ id }) => `stack-${id}`));
  for (const item of byId("stack").querySelectorAll(".storeys li")) own(item, "data-in-scope", ids.has(item.id));
}

function choose(chosen) {
  remembered.scope = chosen;
  announce(scopeInWords());
  changed();
}

workspace.addEventListener("change", ({ target }) => {
  if (!target.closest("#scope")) return;
  if (target.type === "radio") choose({ ...remembered.scope, scope: target.value });
  else choose({ scope: "range", first: byId("scope-first").value, last: byId("scope-last").value });
});

workspace.addEventListener("click", (event) => {
  const item = event.shiftKey && byId("scope") && event.target.closest("#stack .storeys li");
  if (!item) return;
  event.preventDefault();
  choose({ scope: "range", first: floorInView(), last: item.id.slice("stack-".length) });
  byId("stage").focus();
});
