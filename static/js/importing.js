// The preview follows each answer. Without this script, a button does the same.

import "./tokens.js";

const form = document.getElementById("import");
let isSending = false;
let isOutdated = false;
let needsDrawing = false;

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
  const scrolled = [...old.querySelectorAll(".scrolls")].map((each) => each.scrollLeft);
  old.replaceWith(fresh);
  fresh.querySelectorAll(".scrolls").forEach((each, index) => (each.scrollLeft = scrolled[index] ?? 0));
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
  document.getElementById("confirm").disabled = !("ready" in fresh.dataset);
  for (const outdated of form.querySelectorAll("#failure, .errorlist")) outdated.remove();
  for (const field of form.querySelectorAll("[aria-invalid]")) field.ariaInvalid = null;
  needsDrawing = false;
}

document.getElementById("update").hidden = true;
form.addEventListener("change", ({ target }) => {
  // A column that is asked about has two controls, and the other one must not take the answer back.
  for (const twin of form.querySelectorAll(`[name="${CSS.escape(target.name)}"]`)) {
    twin.disabled = twin !== target && !(twin.type === "radio" && target.type === "radio");
  }
  // The name changes nothing below, and drawing would take away what is being clicked.
  needsDrawing ||= target.name !== "name";
  send();
});
