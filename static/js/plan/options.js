// The options of each tool. They are texts, which the server reads as it reads a form.

import { workspace } from "../saving.js";
import { byId, changed, remembered } from "./state.js";

const controlsOf = (tool) => [...(byId(`options-${tool}`)?.querySelectorAll("[data-option]") ?? [])];
const textOf = (control) => (control.type === "checkbox" ? (control.checked ? "true" : "") : control.value.trim());
// The box for an angle counts only while its list says that there is one.
const counts = (control) =>
  !control.closest(".joined .quantity") || control.closest(".joined").firstChild.value.endsWith("°");

/** By name, less the empty ones. */
export function optionsOf(tool) {
  const given = controlsOf(tool).filter((control) => counts(control) && textOf(control));
  return Object.fromEntries(given.map((control) => [control.dataset.option, textOf(control)]));
}

/** The first that the tool cannot do without, and lacks. */
export const lacking = (tool) => controlsOf(tool).find((control) => control.required && !textOf(control));

export function restoreOptions() {
  // A figure that was typed in kgf must not be taken for kN.
  const convention = `${workspace.dataset.code} ${workspace.dataset.units}`;
  const isForeign = remembered.convention !== convention;
  if (isForeign) Object.assign(remembered, { convention, options: {} });
  for (const control of workspace.querySelectorAll("[data-option]")) {
    const text = remembered.options[control.id];
    if (isForeign && control.type === "text") control.value = control.defaultValue;
    if (text === undefined || text === textOf(control)) continue;
    if (control.type === "checkbox") control.checked = Boolean(text);
    else if (!control.options || [...control.options].some(({ value }) => value === text)) control.value = text;
  }
}

workspace.addEventListener("input", ({ target }) => {
  if (!("option" in target.dataset)) return;
  remembered.options[target.id] = textOf(target);
  changed();
});

// An option is replaced far more often than it is edited.
workspace.addEventListener("focusin", ({ target }) => "option" in target.dataset && target.select?.());

// Enter goes on to the next option, and from the last to the drawing.
workspace.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (!("option" in target.dataset) || !(key === "Escape" || (key === "Enter" && target.tagName === "INPUT"))) return;
  event.preventDefault();
  const controls = controlsOf(remembered.tool).filter(counts);
  const next = (key === "Enter" && controls[controls.indexOf(target) + 1]) || byId("stage");
  next.focus();
});
