// The tools, the prompt, the layers and the buttons over the board.

import { own } from "../redrawing.js";
import { send, wanted, workspace } from "../saving.js";
import * as commands from "./commands.js";
import { enter, toolByKey } from "./entry.js";
import { ZOOM } from "./keys.js";
import { pendingShapes } from "./pending.js";
import { pickOn, picked } from "./selection.js";
import { byId, live, remembered } from "./state.js";
import { fit, zoom } from "./view.js";
import { figure, word } from "./words.js";

const toolButtons = () => [...byId("tools").querySelectorAll("button")];

function prompt() {
  const { kind, shape, verb } = commands.tool();
  const [count, typed] = [remembered.points.length, toolByKey(byId("entry").value)];
  if (live.complaint) return live.complaint;
  if (typed && !commands.isSelecting()) return word("enterFor", { tool: commands.tool(typed).label });
  if (live.heldAngle !== null) return word("angleHeld", { angle: figure(live.heldAngle) });
  if (live.drag) return word("prompt-drag");
  if (kind === "select") return word(picked().length && commands.tool("move") ? "prompt-picked" : "prompt-select");
  if (kind === "array" && count) return word("prompt-array-next");
  if (verb !== "draw")
    return word(`prompt-${kind === "copy" || kind === "array" ? "move" : kind}${count ? "-next" : ""}`);
  if (count === 1 && (kind === "slab" || kind === "opening")) return word("prompt-panel-next");
  if (count && shape === "point") return word("prompt-drag");
  return word(`prompt-${shape}${count ? "-next" : ""}`);
}

export function showBars() {
  const { kind, shape, verb } = commands.tool();
  const [hasSelection, count] = [picked().length > 0, remembered.points.length];
  for (const button of toolButtons()) {
    const isChosen = button.value === kind;
    if (button.value !== "delete") own(button, "aria-pressed", String(isChosen));
    own(button, "tabindex", isChosen ? "0" : "-1");
    if ("needsSelection" in button.dataset) own(button, "aria-disabled", String(!hasSelection));
  }
  for (const options of byId("options").children) own(options, "hidden", options.id !== `options-${kind}`);
  const text = prompt();
  if (byId("prompt").textContent !== text) byId("prompt").textContent = text;
  byId("prompt").classList.toggle("complaint", Boolean(live.complaint));
  own(byId("stage"), "data-tool", kind);
  const takesShape = verb === "draw" && (shape === "polyline" || shape === "polygon");
  const hidden = {
    finish: !count && !byId("entry").value,
    "take-back": !count,
    cancel: kind === "select" && !hasSelection,
    again: count > 0 || !takesShape || !commands.last.shape,
    start: kind !== "select" || pendingShapes().length > 0,
  };
  for (const [id, isHidden] of Object.entries(hidden)) if (byId(id)) own(byId(id), "hidden", isHidden);
}

// Until it is turned on or off, that layer goes with the plan's method.
const saidOfLight = () => remembered.layers?.filter((name) => /^(no-)?light$/.test(name)) ?? [];

export function showLayers() {
  const boxes = byId("layers").querySelectorAll("[type=checkbox]");
  if (remembered.layers) for (const box of boxes) box.checked = remembered.layers.includes(box.value);
  const light = byId("show-light");
  if (light) light.checked = saidOfLight().length ? saidOfLight().includes("light") : light.defaultChecked;
  for (const option of byId("shear-of")?.options ?? []) option.selected = remembered.layers?.includes(option.value);
  if (byId("since") && remembered.since !== null) byId("since").value = remembered.since;
}

const CLICKS = {
  "#tools button, button[data-tool]": (button) => commands.choose(button.value),
  "#finish": enter,
  "#cancel": () => {
    byId("entry").value = "";
    commands.cancel();
  },
  "#take-back": commands.takeBackPoint,
  "#again": () => commands.complete(commands.last.shape),
  "[data-pick]": (button) => pickOn(button.dataset.pick, button.dataset.floor),
};
const OF_THE_VIEW = {
  "zoom-in": () => zoom(ZOOM),
  "zoom-out": () => zoom(1 / ZOOM),
  fit: () => fit(pendingShapes().flatMap(({ corners }) => corners)),
};

workspace.addEventListener("click", ({ target }) => {
  if (!byId("stage")) return;
  OF_THE_VIEW[target.closest("button")?.id]?.();
  for (const [selector, handle] of Object.entries(CLICKS)) {
    const element = target.closest(selector);
    if (!element) continue;
    byId("stage").focus({ preventScroll: true });
    handle(element);
  }
});

// A link to a field that the inspector already shows need not open the lists.
function focusInInspector(event) {
  const address = event.target.closest("a[data-focus]")?.dataset.focus;
  const field = address && byId("inspected")?.querySelector(`[name="${CSS.escape(address)}"]`);
  if (!field) return;
  event.preventDefault();
  event.stopPropagation();
  field.focus();
}
workspace.addEventListener("click", focusInInspector, { capture: true });

workspace.addEventListener("pointerdown", ({ target }) => {
  for (const menu of workspace.querySelectorAll("details.menu[open]")) menu.open = menu.contains(target);
});

workspace.addEventListener("keydown", (event) => {
  const { target, key } = event;
  const menu = key === "Escape" && target.closest("details.menu");
  if (menu) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
  const step = target.closest("#tools") && { ArrowLeft: -1, ArrowRight: 1 }[key];
  if (step)
    toolButtons()
      .at((toolButtons().indexOf(target) + step) % toolButtons().length)
      .focus();
});

workspace.addEventListener("change", ({ target }) => {
  if (target.dataset.set)
    return commands.setOnSelection({
      [target.dataset.set]: target.type === "checkbox" ? String(target.checked) : target.value,
    });
  if (!target.closest("#layers")) return;
  if (target.id === "since") byId("show-change").checked = true;
  if (target.id === "shear-of") byId("show-lateral").checked = true;
  const ticked = byId("layers").querySelectorAll(":checked[type=checkbox]:not(#show-light), #shear-of :checked");
  const light = target.id === "show-light" ? [target.checked ? "light" : "no-light"] : saidOfLight();
  const layers = [...[...ticked].map(({ value }) => value), ...light];
  const since = layers.includes("change") && byId("since")?.value ? Number(byId("since").value) : null;
  for (const each of [remembered, wanted]) Object.assign(each, { layers, since });
  send();
});
