// Text that was left in a picker without a choice. It is a draft that is never sent, so the page is "Not saved".

import { drafts, send, workspace } from "./saving.js";

const notices = document.getElementById("unchosen");
const notice = document.getElementById("unchosen-notice").content.firstElementChild;
const MARKS = { "aria-invalid": "true", "data-unsaved": "", "aria-describedby": notices.id };

export const allUnchosen = () => drafts.all().filter((draft) => draft.unchosen);
const fieldAt = (at) => workspace.querySelector(`[name="${CSS.escape(at)}"]`);

/** For a field whose text has just been made a draft. */
export function holdBack(input) {
  const label = input.ariaLabel ?? input.labels[0]?.textContent;
  drafts.put({ ...drafts.get(input.name), unchosen: { kind: input.dataset.list, label } });
}

/** Turns the text into a choice. Its field may be on a page that is not shown. */
export function resolve(at, { title, value }) {
  drafts.put({ ...drafts.get(at), text: value, unchosen: undefined });
  const input = fieldAt(at);
  if (input) input.value = title;
  unmark(input);
  send();
}

export function discard(at) {
  drafts.discard(at);
  const input = fieldAt(at);
  if (input) input.value = input.defaultValue;
  unmark(input);
  send();
}

export function unmark(input) {
  for (const name of Object.keys(MARKS)) input?.removeAttribute(name);
}

/** Also after each drawing, since the server knows nothing of these. */
export function showUnchosen(catalogues, beingSearched) {
  const fresh = allUnchosen().map(({ at, text, unchosen }) => {
    const input = fieldAt(at);
    if (input && input !== beingSearched && input.value !== text) input.value = text;
    for (const [name, value] of Object.entries(MARKS)) {
      if (input && input.getAttribute(name) !== value) input.setAttribute(name, value);
    }
    const line = notice.cloneNode(true);
    line.querySelector("b").textContent = `${unchosen.label}: “${text}”.`;
    line.querySelector(catalogues.get(unchosen.kind) ? "[data-without-list]" : "[data-with-list]").remove();
    line.querySelector("button").value = at;
    return line;
  });
  // Replacing a notice with its like would announce it again, and lose a click on its button.
  const differs = (line, index) => !line.isEqualNode(notices.children[index]);
  if (fresh.length !== notices.childElementCount || fresh.some(differs)) notices.replaceChildren(...fresh);
}

export function onDiscard(handle) {
  notices.addEventListener("click", ({ target }) => target.matches("button") && handle(target.value));
}
