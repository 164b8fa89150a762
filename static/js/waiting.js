// Gestures that are not saved, on any page of the editor: why one was refused, and undoing one that still waits.

import { gestures, send, workspace } from "./saving.js";

const notices = document.getElementById("refusals");
const notice = document.getElementById("refusal").content.firstElementChild;

function showRefusals() {
  const fresh = gestures.refused.map(({ gesture, title, refusal }) => {
    const line = notice.cloneNode(true);
    const discard = line.querySelector("button");
    line.dataset.gesture = gesture.id;
    line.querySelector("b").textContent = `${title}:`;
    line.querySelector("span").textContent = refusal.cause;
    for (const [value, textContent] of Object.entries(refusal.answers ?? {})) {
      discard.before(Object.assign(discard.cloneNode(), { value, textContent }), " ");
    }
    return line;
  });
  // Replacing a notice with its like would announce it again, and lose a click on its button.
  const differs = (line, index) => !line.isEqualNode(notices.children[index]);
  if (fresh.length !== notices.childElementCount || fresh.some(differs)) notices.replaceChildren(...fresh);
}

function show() {
  showRefusals();
  const [undo, redo] = ["undo", "redo"].map((id) => document.getElementById(id));
  if (undo) undo.disabled = !("offered" in undo.dataset || gestures.latest);
  if (redo) redo.disabled = !("offered" in redo.dataset || gestures.canRedo);
}

/** Whether undoing or redoing fell on a gesture that the server does not have yet. */
export function reversesWaiting(verb) {
  const entry = verb === "undo" ? gestures.undo() : gestures.redo();
  if (!entry) {
    gestures.forgetUndone();
    return false;
  }
  workspace.dispatchEvent(new CustomEvent("reversed", { detail: { verb, title: entry.title } }));
  send();
  return true;
}

notices.addEventListener("click", ({ target }) => {
  if (!target.matches("button")) return;
  const id = target.closest("[data-gesture]").dataset.gesture;
  if (target.value) gestures.answer(id, target.value);
  else gestures.discard(id);
  document.getElementById("stage")?.focus();
  send();
});
gestures.addEventListener("change", show);
workspace.addEventListener("drawn", show);
show();
