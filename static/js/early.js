// A page can be typed in before its scripts have arrived.

export const isTicked = (control) => ["checkbox", "radio"].includes(control.type);
export const stateOf = (control) => (isTicked(control) ? control.checked : control.value);

export function drawnStateOf(control) {
  if (!control.options) return isTicked(control) ? control.defaultChecked : control.defaultValue;
  return ([...control.options].find((option) => option.defaultSelected) ?? control.options[0])?.value ?? "";
}

/** Tells of those controls that no longer hold what the server drew, once htmx and the page's scripts listen. */
export function replayEarly(type, controls) {
  const changed = [...controls].filter((control) => stateOf(control) !== drawnStateOf(control));
  addEventListener("DOMContentLoaded", () => {
    for (const control of changed) control.dispatchEvent(new Event(type, { bubbles: true }));
  });
}
