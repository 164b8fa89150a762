// The plan's page. The script turns gestures into requests and previews them: the server draws, and alone computes.

import { gestures, send, wanted, workspace } from "../saving.js";
import { showBars, showLayers } from "./bars.js";
import { last, tool } from "./commands.js";
import { isSame, plus, tidy, times } from "./geometry.js";
import { restoreOptions } from "./options.js";
import { drawOverlay, drawPaper } from "./overlay.js";
import { listenOn } from "./pointer.js";
import { showScope } from "./scope.js";
import { adopt } from "./selection.js";
import { byId, changed, live, remembered, watch } from "./state.js";
import { readBoard } from "./things.js";
import { readUnderlays } from "./underlay.js";
import { apply, fit, measure, shift } from "./view.js";
import { announce, word } from "./words.js";

let stage = null;
// The upper right of what was last drawn, and how the origin has been moved from this page.
let corner = null;
const shifts = [];
let wasTyped = Boolean(byId("typed"));

const cornerNow = () => byId("board").dataset.bounds.split(" ").slice(2).map(Number);

function showView(mayRefit) {
  measure();
  if (!remembered.view || (remembered.isFitted && mayRefit)) fit();
  else apply();
  changed();
}

const resizing = new ResizeObserver(() => stage?.isConnected && showView(true));

function follow() {
  const isNew = stage !== byId("stage");
  stage = byId("stage");
  if (!stage) return;
  if (isNew) {
    resizing.disconnect();
    resizing.observe(stage);
    listenOn(stage);
  }
  // The right to edit may have gone since the tool was chosen.
  if (!tool()) Object.assign(remembered, { tool: "select", points: [] });
  corner = cornerNow();
  readBoard();
  readUnderlays();
  restoreOptions();
  showLayers();
  // The lists take much of the stage, so a view that was panned or zoomed would be cropped.
  if (byId("typed") && !wasTyped) remembered.isFitted = true;
  wasTyped = Boolean(byId("typed"));
  // While a grid is being typed, a view that nobody has moved keeps all of it in sight.
  showView(isNew || Boolean(byId("typed")));
}

/** Coordinates count from the first axes, so they all change when one of those does. */
function followOrigin(by) {
  const moved = (point) => point && tidy(plus(point, by));
  shifts.push(by, times(by, -1));
  shift(by);
  remembered.points = remembered.points.map(moved);
  Object.assign(last, { point: moved(last.point), shape: last.shape?.map(moved) });
  Object.assign(live, { pointer: moved(live.pointer), window: live.window?.map(moved) });
  if (live.aim) live.aim.point = moved(live.aim.point);
  if (live.drag) live.drag.from = moved(live.drag.from);
}

for (const watcher of [showBars, showScope, drawPaper, drawOverlay]) watch(watcher);
gestures.addEventListener("change", () => stage?.isConnected && changed());

workspace.addEventListener("drawn", ({ detail: { action, replies, wanted: asked } }) => {
  for (const reply of Object.values(replies)) if (reply.shift && remembered.view) followOrigin(reply.shift);
  // Undoing such a gesture does not say so, but takes the whole plan back by as much.
  const mayHaveReturned = ["undo", "redo"].includes(action?.do) && stage?.isConnected;
  const back = mayHaveReturned && shifts.find((by) => isSame(plus(corner, by), cornerNow()));
  if (back) followOrigin(back);
  // The selection follows what was made or renamed, unless the user has since selected something else.
  if (byId("stage") && asked.picked === wanted.picked) adopt(JSON.parse(byId("stage").dataset.picked));
  follow();
});

workspace.addEventListener("reversed", ({ detail: { verb, title } }) => stage && announce(word(verb, { title })));

Object.assign(wanted, { picked: remembered.picked, layers: remembered.layers, since: remembered.since });
follow();
if (stage && (remembered.picked.length || remembered.layers)) send();
