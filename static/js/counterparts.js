// Choosing what a use is under another code.

import { send, settled, workspace } from "./saving.js";

workspace.addEventListener("change", async ({ target }) => {
  const kind = target.dataset.counterpart;
  if (!kind) return;
  const at = target.closest("[data-at]").dataset.at;
  send({ action: { do: "counterpart", at, kind, value: target.value }, focus: target.name });
  await settled();
  // A list is replaced once its choice is saved, so one that is still here must not show a choice that was not.
  target.value = target.querySelector("[selected]")?.value ?? "";
});
