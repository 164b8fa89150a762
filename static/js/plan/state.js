// What the plan's modules share. It outlives replies, and what is `remembered` outlives a reload of this tab.

const NAME = `cargas:plan:${document.getElementById("editor").dataset.drafts}`;

function stored() {
  try {
    return JSON.parse(sessionStorage.getItem(NAME) ?? "{}");
  } catch {
    return {};
  }
}

export const remembered = {
  // The centre, and the metres in a pixel.
  view: null,
  isFitted: true,
  tool: "select",
  // Those of the shape that is being drawn.
  points: [],
  picked: [],
  // Null until the user chooses: each tool then has its usual one.
  scope: null,
  options: {},
  // The code and units in which the options were typed.
  convention: "",
  layers: null,
  since: null,
  ...stored(),
};

export const live = {
  // Where the pointer or the arrow keys are, and the point that this snaps to, with its `sign`.
  pointer: null,
  aim: null,
  reach: 10,
  isSquare: false,
  heldAngle: null,
  // A drag of the selection or of a handle: its `verb`, and the point that it goes `from`.
  drag: null,
  window: null,
  // Why the last thing that was asked could not be done.
  complaint: "",
};

export const byId = (id) => document.getElementById(id);

const watchers = [];
export const watch = (watcher) => watchers.push(watcher);

export function changed() {
  if (byId("stage")) for (const watcher of watchers) watcher();
}

addEventListener("pagehide", () => {
  try {
    sessionStorage.setItem(NAME, JSON.stringify(remembered));
  } catch {
    // The next page starts afresh.
  }
});
