// The preview follows each answer. Without this script, a button does the same.

import { replayEarly } from "./early.js";
import "./marking.js";
import "./tokens.js";

const form = document.getElementById("import");
let isSending = false;
let isOutdated = false;
let needsDrawing = false;
let isDrawing = false;
let pause = null;

async function send() {
  isOutdated = true;
  if (isSending) return;
  isSending = true;
  form.ariaBusy = "true";
  let fresh;
  // One request at a time, and only the reply to the latest answers is drawn.
  while (isOutdated) {
    isOutdated = false;
    fresh = await fetched().catch(() => null);
  }
  if (fresh && needsDrawing) draw(fresh);
  document.getElementById("not-updated").hidden = Boolean(fresh);
  document.getElementById("update").hidden = Boolean(fresh);
  isSending = false;
  form.ariaBusy = null;
}

async function fetched() {
  const reply = await fetch(location.href, { method: "POST", body: new FormData(form) });
  return new DOMParser().parseFromString(await reply.text(), "text/html").getElementById("reading");
}

function draw(fresh) {
  const old = document.getElementById("reading");
  const focused = old.contains(document.activeElement) && document.activeElement.id;
  for (const { id, open } of old.querySelectorAll("details[id]")) {
    if (open) fresh.querySelector(`#${id}`)?.toggleAttribute("open", true);
  }
  const frames = [...old.querySelectorAll(".scrolls")].map((x) => [x.style.cssText, x.scrollLeft, x.scrollTop]);
  // What is being typed has not been sent yet.
  const typing = document.activeElement.type === "text" && focused && document.activeElement;
  const twin = typing && fresh.querySelector(`#${CSS.escape(focused)}`);
  isDrawing = true;
  old.replaceWith(fresh);
  twin?.replaceWith?.(typing);
  isDrawing = false;
  fresh.querySelectorAll(".scrolls").forEach((each, index) => {
    [each.style.cssText, each.scrollLeft, each.scrollTop] = frames[index] ?? ["", 0, 0];
  });
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  document.getElementById("confirm").disabled = !("ready" in fresh.dataset);
  for (const outdated of form.querySelectorAll("#failure, .errorlist")) outdated.remove();
  for (const field of form.querySelectorAll("[aria-invalid]")) field.ariaInvalid = null;
  needsDrawing = false;
}

document.getElementById("update").hidden = true;
// A field that is typed in counts without leaving it, or the button that imports would stay off.
form.addEventListener("input", ({ target }) => {
  if (target.type !== "text" || !target.closest("#reading")) return;
  clearTimeout(pause);
  pause = setTimeout(() => target.dispatchEvent(new Event("change", { bubbles: true })), 600);
});
form.addEventListener("change", ({ target }) => {
  if (isDrawing) return;
  clearTimeout(pause);
  // A column that is asked about has two controls, and the other one must not take the answer back.
  for (const twin of form.querySelectorAll(`[name="${CSS.escape(target.name)}"]`)) {
    twin.disabled = twin !== target && !(twin.type === target.type && ["radio", "checkbox"].includes(twin.type));
  }
  // The name changes nothing below, and drawing would take away what is being clicked.
  needsDrawing ||= target.name !== "name";
  send();
});
replayEarly("change", form.querySelectorAll("input:not([type=hidden]), select"));
