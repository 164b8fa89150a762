// A form that changes something is sent once, however often it is clicked while its reply is on the way.

// A page stays where it is when its loading is stopped or the reply is a file, and nothing tells it so.
const RELEASE_MS = 15000;
const sending = new Map();

addEventListener(
  "submit",
  (event) => {
    if (!sending.has(event.target)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  },
  { capture: true },
);

addEventListener("submit", ({ target: form, defaultPrevented }) => {
  // Not `form.method`, which a control of that name would hide.
  if (defaultPrevented || form.getAttribute("method") !== "post") return;
  sending.set(form, setTimeout(() => sending.delete(form), RELEASE_MS));
});

// Back may bring this page again just as it was left.
addEventListener("pagehide", () => {
  for (const timer of sending.values()) clearTimeout(timer);
  sending.clear();
});
