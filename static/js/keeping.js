// What a form sends stays in this tab until the server says that it arrived (`cargas/serving/middleware.py`). If it did not,
// as when the login has expired, it is put back when the same user next sees that form.

import { drawnStateOf, isTicked, stateOf } from "./early.js";

const STORE = "cargas:forms";
const NEVER_KEPT = new Set(["password", "file", "hidden", "submit", "button"]);
const notice = document.getElementById("kept-notice");
const { user } = notice.dataset;

// Attributes, since a control's name hides the form's property of that name.
const pathOf = (form) => new URL(form.getAttribute("action") ?? "", location.href).pathname;
const keyOf = (form) => `${pathOf(form)}#${form.getAttribute("id") ?? ""}`;
const nameOf = (control) => (isTicked(control) ? `${control.name}=${control.value}` : control.name);

function controlsOf(form) {
  // A password manager may have turned a password into plain text, to show it.
  const isSecret = (control) => NEVER_KEPT.has(control.type) || /password/.test(control.name);
  const controls = [...form.querySelectorAll(":is(input, select, textarea)[name]:not(:disabled, [readonly])")];
  return controls.filter((control) => !isSecret(control));
}

/** Hands over this user's unsent forms, by key, and stores what `change` leaves. Anybody else's are dropped. */
function withUnsent(change) {
  try {
    const stored = JSON.parse(sessionStorage.getItem(STORE));
    const received = document.cookie.match(/(?:^|; )cargas_received=([^;]+)/)?.[1];
    const forms = new Map(stored?.user === user ? stored.forms.filter(([, { mark }]) => mark !== received) : []);
    change(forms);
    sessionStorage.setItem(STORE, JSON.stringify({ user, forms: [...forms] }));
  } catch {
    // Without storage a form still works.
  }
}

function restore(form, states) {
  const controls = controlsOf(form).filter((control) => Object.hasOwn(states, nameOf(control)));
  const typed = controls.filter((control) => states[nameOf(control)] !== drawnStateOf(control));
  if (!typed.length) return;
  for (const control of typed) {
    const state = states[nameOf(control)];
    if (control.options && ![...control.options].some(({ value }) => value === state)) continue;
    control[isTicked(control) ? "checked" : "value"] = state;
    if (control.type !== "radio" || state) control.dispatchEvent(new Event("change", { bubbles: true }));
  }
  const line = notice.content.firstElementChild.cloneNode(true);
  line.querySelector("button").addEventListener("click", () => {
    withUnsent((forms) => forms.delete(keyOf(form)));
    location.assign(location.pathname + location.search);
  });
  form.prepend(line);
  form.closest("details")?.toggleAttribute("open", true);
  line.scrollIntoView({ block: "center" });
}

addEventListener("submit", ({ target: form, defaultPrevented }) => {
  const controls = controlsOf(form);
  if (defaultPrevented || form.getAttribute("method") !== "post" || !controls.length) return;
  const mark = Math.random().toString(36).slice(2);
  const states = Object.fromEntries(controls.map((control) => [nameOf(control), stateOf(control)]));
  withUnsent((forms) => forms.set(keyOf(form), { mark, states }));
  const marker = form.elements.sending_mark ?? form.appendChild(document.createElement("input"));
  Object.assign(marker, { type: "hidden", name: "sending_mark", value: mark });
});

// After the page's own scripts, which may follow a control's changes.
addEventListener("DOMContentLoaded", () => {
  withUnsent((forms) => {
    for (const form of document.querySelectorAll("form[method=post]")) {
      if (forms.has(keyOf(form))) restore(form, forms.get(keyOf(form)).states);
    }
  });
});
