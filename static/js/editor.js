// The editor's events. No load is calculated here: the server draws every page.

import { replayEarly } from "./early.js";
import { installPasting } from "./pasting.js";
import { installPicker } from "./picker.js";
import "./plan/page.js";
import { askAgain, drafts, gestures, origins, send, sendSoon, settled, unfold, workspace } from "./saving.js";
import "./solving.js";
import { installSteadyClicks } from "./steady.js";
import { reversesWaiting } from "./waiting.js";

const REPEATABLE = "#undo, #redo";
const dialog = document.getElementById("working");
// While this tab goes to a page from which it comes back. Its drafts wait in its storage.
let comingBack = false;
// The figure whose working is on its way.
let opening = null;

function forgetOpening() {
  opening = null;
  workspace.style.cursor = "";
}

function draft(field, text) {
  const { code, units } = workspace.dataset;
  const base = field.dataset.base;
  if (!origins.has(field.name)) origins.set(field.name, drafts.get(field.name)?.origin ?? base);
  drafts.put({ at: field.name, text, base, origin: origins.get(field.name), code, units });
}

workspace.addEventListener("input", ({ target }) => {
  // It may be slow to come, and must not take the caret.
  forgetOpening();
  if (!("base" in target.dataset) || target.role === "combobox") return;
  draft(target, target.type === "checkbox" ? String(target.checked) : target.value);
  sendSoon();
});

replayEarly("input", workspace.querySelectorAll("[data-base]"));

workspace.addEventListener("focusout", ({ target }) => origins.delete(target.name));

installSteadyClicks(workspace);

installPicker(workspace, (kind) => workspace.dataset.options.replace("KIND", kind), draft);

installPasting(async () => {
  await settled();
  comingBack = true;
});

const CLICKS = {
  "[data-do]": (button, event) => {
    const { do: verb, kindOf, valueOf, floor } = { valueOf: null, ...button.dataset };
    // By a double click's second half, the next item may have come under the pointer.
    if (event.detail > 1 && !button.matches(REPEATABLE)) return;
    if (button.matches(REPEATABLE) && reversesWaiting(verb)) return;
    const kind = kindOf ? document.getElementById(kindOf).value : button.dataset.kind;
    const value = (valueOf ? document.getElementById(valueOf).value : button.getAttribute("value")) ?? "";
    send({ action: { do: verb, at: button.closest("[data-at]")?.dataset.at ?? "", kind, value, floor } });
  },
  "[data-action]": (button, event) => event.detail > 1 || send({ action: JSON.parse(button.dataset.action) }),
  "[data-answer]": (button) => {
    const asked = drafts.get(button.dataset.answer);
    if (asked) drafts.put({ ...asked, answer: button.value });
    send();
  },
  "a[data-page]": (link) => send({ url: link.getAttribute("href"), focus: link.dataset.focus }),
  // A page outside the editor waits until what was typed has been sent.
  "a[data-leaves]": (link) => settled().then(() => location.assign(link.href)),
  "[data-open]": (button) => unfold(button.dataset.open),
  "[data-select]": (button) => send({ focus: button.dataset.select }),
  "[data-discard]": (button) => {
    drafts.discard(button.dataset.discard);
    origins.delete(button.dataset.discard);
    send();
  },
  "[data-keep]": (button) => {
    drafts.rebase(button.dataset.keep, button.value);
    // Should this one turn out invalid, the field must stay as the other person left it.
    const kept = drafts.get(button.dataset.keep);
    if (kept) drafts.put({ ...kept, origin: button.value });
    origins.delete(button.dataset.keep);
    send();
  },
  "[data-figure]": async (button) => {
    if (opening === button) return;
    opening = button;
    workspace.style.cursor = "progress";
    const query = { figure: button.dataset.figure, version: workspace.dataset.version };
    const { page } = await askAgain({ solves: "solved" in workspace.dataset, query });
    if (opening !== button) return;
    forgetOpening();
    if (!page) return;
    document.getElementById("working-steps").innerHTML = page;
    dialog.showModal();
  },
};

workspace.addEventListener("click", (event) => {
  if (event.ctrlKey || event.metaKey || event.shiftKey) return;
  for (const [selector, handle] of Object.entries(CLICKS)) {
    const element = event.target.closest(selector);
    if (element) {
      event.preventDefault();
      return handle(element, event);
    }
  }
});

// As in a spreadsheet, Enter and the arrows go to the same field of the next or the previous row.
workspace.addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (target.tagName !== "INPUT" || event.defaultPrevented) return;
  if (!target.name && key === "Enter") return workspace.querySelector(`[data-value-of="${target.id}"]`)?.click();
  const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[key];
  if (!step || !target.closest("td")) return;
  const column = [...target.closest("table").querySelectorAll(`input[name$="/${target.name.split("/").pop()}"]`)];
  const next = column[column.indexOf(target) + step];
  event.preventDefault();
  next?.focus();
  next?.select();
});

// While a field is being typed in, these keys are the browser's, for its text.
addEventListener("keydown", (event) => {
  const { target, key } = event;
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !/^[zy]$/i.test(key ?? "")) return;
  const isTyping = origins.has(target.name) || target.ariaExpanded === "true" || !target.name;
  if (dialog.open || (target.matches("input:not([type=checkbox]), textarea") && isTyping)) return;
  event.preventDefault();
  document.getElementById(event.shiftKey || key.toLowerCase() === "y" ? "redo" : "undo")?.click();
});

workspace.addEventListener("submit", async (event) => {
  if (!("needsSaved" in event.target.dataset)) return;
  event.preventDefault();
  if (await settled()) event.target.submit();
});

document.getElementById("sign-in-again").addEventListener("click", (event) => {
  event.currentTarget.search = new URLSearchParams({ next: location.pathname });
  comingBack = !(event.ctrlKey || event.metaKey || event.shiftKey);
});
document.getElementById("discard-all").addEventListener("click", () => {
  for (const { at } of drafts.all()) drafts.discard(at);
  gestures.discardAll();
  location.reload();
});

dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
// Drawing a solved page again would take its elastic loads away for a moment.
dialog.addEventListener("close", () => {
  if (!("solved" in workspace.dataset) || document.getElementById("working-changed")) send();
});
addEventListener("pageshow", () => (comingBack = false));
addEventListener("popstate", () => location.reload());
// Closing the tab would drop its drafts.
addEventListener("beforeunload", (event) => {
  if (drafts.size + gestures.size && !comingBack) event.preventDefault();
});
