// What to assign is shown only while it is that of the choices beside it.

import { replayEarly } from "./early.js";

const section = document.querySelector(".analysis");
const form = section?.querySelector("form");

function showState(state) {
  section.dataset.state = state;
  document.getElementById("unanswered").hidden = state !== "unanswered";
}

form?.addEventListener("change", () => {
  // Back and reloading then draw the page for these choices.
  history.replaceState(null, "", `${form.getAttribute("action")}?${new URLSearchParams(new FormData(form))}`);
  showState("waiting");
});

replayEarly("change", form?.querySelectorAll("input, select") ?? []);

section?.addEventListener("htmx:afterSwap", () => showState("current"));
for (const failure of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
  section?.addEventListener(failure, () => showState("unanswered"));
}
