// An elastic plan's loads. Each reply of the editor has the tributary ones. Once the line to the server is at rest, the
// same page is asked for again beside that line, solved: one request at a time, whose reply counts only if nothing has
// been sent since.

import { askAgain, drawLate, line, send, workspace } from "./saving.js";

// After a change, since more may follow.
const PAUSE_MS = 300;
const RETRIES_MS = [2000, 5000, 15000];

const editor = document.getElementById("editor");
let timer = null;
let isFlying = false;
let solvedVersion = null;
// The request of the line whose page could not be solved, and how many times.
let failed = { after: null, times: 0 };

const failures = () => (failed.after === line.sent ? failed.times : 0);
const isWanted = () => "pending" in workspace.dataset && line.isAtRest && !isFlying;

function review() {
  clearTimeout(timer);
  editor.toggleAttribute("data-unsolved", Boolean(failures() || line.isTroubled));
  if (!isWanted()) return;
  const pause = workspace.dataset.version === solvedVersion ? 0 : PAUSE_MS;
  const wait = failures() ? RETRIES_MS[failures() - 1] : pause;
  if (wait !== undefined) timer = setTimeout(solve, wait);
}

async function solve() {
  if (!isWanted()) return;
  const after = line.sent;
  isFlying = true;
  const { page, status } = await askAgain({ solves: true });
  isFlying = false;
  if (after === line.sent && line.isAtRest) {
    if (page && drawLate(page)) solvedVersion = workspace.dataset.version;
    // A fault of the server's would only be repeated, and may take minutes each time.
    else failed = { after, times: status === 500 ? Infinity : failures() + 1 };
  }
  review();
}

workspace.addEventListener("rested", review);
workspace.addEventListener("click", ({ target }) => target.id === "solve-again" && send());
addEventListener("online", () => failures() && send());
review();
