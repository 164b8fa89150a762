// The reference pages as one types. htmx sends the form, and drops a request when a newer one starts.

import { replayEarly } from "./early.js";
import { redraw } from "./redrawing.js";

const page = document.getElementById("reference");
const form = page.querySelector("form");

const typedAddress = () => `${form.getAttribute("action")}?${new URLSearchParams(new FormData(form))}`;

function showState(state) {
  page.dataset.state = state;
  document.getElementById("unanswered").hidden = state !== "unanswered";
}

htmx.defineExtension("in-place", {
  handleSwap(style, target, fragment) {
    if (style !== "in-place") return false;
    // The server never changes what a field holds, so a reply cannot undo later typing.
    redraw(target, fragment.querySelector(`#${target.id}`), () => true);
    return [];
  },
});

// A button with a name leads to another page, so htmx must not see it submit.
page.addEventListener("submit", (event) => event.submitter?.name && event.stopPropagation(), true);
page.addEventListener("input", () => showState("waiting"));
replayEarly("input", form.querySelectorAll("input, select"));

page.addEventListener("htmx:afterSwap", () => {
  history.replaceState(null, "", page.querySelector("[data-address]")?.dataset.address ?? typedAddress());
  showState("current");
});

for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  page.addEventListener(failure, (event) => {
    // Signing in again leads back to this address, with all that was typed.
    if (event.detail.xhr.status === 401) location.assign(typedAddress());
    else showState("unanswered");
  });
}
