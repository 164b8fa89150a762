// The one line to the server. One request at a time, so a late reply can never overwrite a newer one.

import { Drafts } from "./drafts.js";
import { Gestures } from "./gestures.js";
import { redraw } from "./redrawing.js";
import { Regions } from "./regions.js";
import { currentToken } from "./tokens.js";

const PAUSE_MS = 60;
const RETRY_MS = 2000;
// Longer than the largest elastic analysis takes, after waiting its turn.
const PATIENCE_MS = 360_000;
const TROUBLES = { 401: "expired", 403: "refused", 404: "refused", 503: "unavailable" };

const editor = document.getElementById("editor");
const dropped = document.getElementById("dropped");
export const workspace = document.getElementById("workspace");
export const drafts = new Drafts(editor.dataset.drafts);
export const gestures = new Gestures(editor.dataset.drafts);
// What the plan asks to be shown: its selection and its layers.
export const wanted = {};
// By field: what it held before this burst of typing, to go back to if the burst ends in something invalid.
export const origins = new Map();

const regions = new Regions();
regions.read(workspace.innerHTML);

const jobs = [];
let flight = null;
let timer = null;
let opened = "";
// An address in the item of a long list that shows its fields.
let selected = "";
let trouble = null;
let whenSettled = [];
// Goes up whenever the user turns to a field, so that a late reply does not take the caret from it.
let turns = 0;
let sent = 0;

/** For what goes on beside the line: how many requests it has sent, and how it stands. */
export const line = {
  get sent() {
    return sent;
  },
  get isAtRest() {
    return !flight && !timer;
  },
  get isTroubled() {
    return Boolean(trouble);
  },
};

/** Sends the drafts with an optional `action`, draws the page at `url`, then puts the caret at the address `focus`. */
export function send(job = {}) {
  if (job.action?.do === "delete" && [flight, ...jobs].some((other) => isSame(other?.action, job.action))) return;
  clearTimeout(timer);
  timer = null;
  if (job.action) {
    job.action.seen = seen(job.action);
    // The server does gestures before the action, so one that is made later must not go with it.
    job.after = gestures.unanswered;
    dropped.hidden = true;
  }
  if (Object.keys(job).length || !jobs.length) jobs.push({ ...job, turns });
  fly();
  showState();
}

export function sendSoon() {
  clearTimeout(timer);
  timer = setTimeout(send, PAUSE_MS);
  showState();
}

export function unfold(address) {
  opened = opened === address ? "" : address;
  send();
}

/** Resolves to whether everything is saved, once nothing is on its way. */
export function settled() {
  return new Promise((resolve) => {
    whenSettled.push(resolve);
    showState();
  });
}

/** Asks for the page as it is shown, beside the line, and saves nothing. There is no `page` unless all went well. */
export async function askAgain({ solves, query = {} }) {
  const body = new URLSearchParams({ showing: workspace.dataset.showing, held: regions.held });
  if (solves) body.set("solves", "");
  const url = new URL(location.pathname, location.href);
  url.search = new URLSearchParams(query);
  const request = { method: "POST", body, headers: { ...headers(), "HX-Request": "true" } };
  try {
    const reply = await fetch(url, { ...request, signal: AbortSignal.timeout(PATIENCE_MS) });
    return { status: reply.status, page: reply.ok && !reply.redirected ? await reply.text() : null };
  } catch {
    return { status: 0, page: null };
  }
}

/** Draws a page of `askAgain`, if it is one. The line must have sent nothing since it was asked for. */
export function drawLate(page) {
  if (!page.includes('id="workspace"')) return false;
  const parsed = Object.assign(document.createElement("template"), { innerHTML: regions.read(page) });
  merge(document.adoptNode(parsed.content.querySelector("#workspace")), {});
  workspace.dispatchEvent(new CustomEvent("drawn", { detail: { wanted: {}, replies: {} } }));
  return true;
}

const headers = () => ({ "X-CSRFToken": currentToken() ?? editor.dataset.csrf, "X-Cargas-User": editor.dataset.user });
const unsaved = () => drafts.size + gestures.size;
const isSame = (one, other) => one?.do === other.do && one.at === other.at;

/** The digest of what the page now shows of the action's subject. */
function seen({ do: verb, at }) {
  const name = `data-seen-${verb}`;
  return workspace.querySelector(`[data-at="${CSS.escape(at)}"][${name}]`)?.getAttribute(name) ?? "";
}

function fly() {
  if (flight || !jobs.length) return;
  const job = jobs.shift();
  sent += 1;
  // Text left in a picker names no row yet, so there is nothing to save.
  const edits = drafts.all().filter(({ unchosen }) => !unchosen);
  const drawn = gestures.toSend([job, ...jobs].find(({ after }) => after)?.after);
  flight = { ...job, url: job.url ?? location.pathname, edits, drawn, wanted: { ...wanted }, landed: false };
  selected = job.focus ?? selected;
  const submission = { edits, action: job.action, focus: document.activeElement.name ?? "", opened, selected };
  Object.assign(submission, wanted, { gestures: drawn });
  htmx
    .ajax("POST", flight.url, {
      source: editor,
      target: workspace,
      swap: "morph settle:0ms",
      values: { submission: JSON.stringify(submission), held: regions.held },
      headers: headers(),
    })
    .catch(() => {})
    .finally(land);
}

function land() {
  const { landed, status, edits, action } = flight;
  flight = null;
  trouble = landed ? null : (TROUBLES[status] ?? "failed");
  // The database may also have gone just after it saved them.
  if (trouble === "failed" || trouble === "unavailable") drafts.noteUnanswered(edits);
  if (trouble === "refused") document.getElementById("kept").textContent = edits.map(({ text }) => `“${text}”`).join(" ");
  if (trouble) {
    // An action is not sent twice: it may have been carried out. The next page drawn shows whether it was.
    if (trouble !== "refused" && (action || jobs.some((job) => job.action))) dropped.hidden = false;
    jobs.length = 0;
    clearTimeout(timer);
    timer = setTimeout(send, RETRY_MS);
  } else if (gestures.unanswered.length && !jobs.length) {
    jobs.push({ turns });
  }
  fly();
  showState();
}

function showState() {
  const busy = Boolean(flight || timer);
  const isSaving = busy && (drafts.size || gestures.unanswered.length || flight?.action);
  editor.dataset.state = trouble ?? (isSaving ? "saving" : unsaved() ? "invalid" : "saved");
  editor.toggleAttribute("data-busy", busy);
  // Typing that began on a page that is about to go would be cut short, and its first figures saved.
  const isLeaving = [flight, ...jobs].some((job) => job?.url && job.url !== location.pathname);
  setInert(isLeaving);
  if (trouble || !busy) {
    for (const resolve of whenSettled) resolve(!trouble && !unsaved());
    whenSettled = [];
    workspace.dispatchEvent(new Event("rested"));
  }
}

// The drawing is left out, so that it keeps the focus: a gesture names the floor that was in sight.
function setInert(isInert) {
  for (const pane of workspace.querySelectorAll("#sheet:not(:has(#stage)), #beside")) pane.inert = isInert;
}

/** `saved` are the fields that this user has just changed. */
function merge(fresh, saved) {
  const focused = document.activeElement;
  redraw(workspace, fresh, (field, twin) => {
    // A field of the plan's selection shows what is selected now.
    if (!("base" in field.dataset)) return field === focused || !("set" in field.dataset);
    const draft = drafts.get(field.name);
    // After a reload, only the server's echo can put a refused draft back in its field.
    if (draft) return field.value === draft.text || !twin.hasAttribute("data-unsaved");
    const changedByOthers = field.dataset.base !== twin.dataset.base && !(field.name in saved);
    if (changedByOthers) origins.delete(field.name);
    return field === focused && !changedByOthers && (field.role !== "combobox" || field.ariaExpanded === "true");
  });
  if (focused.isConnected && document.activeElement !== focused) focused.focus();
}

function draw(fresh) {
  const acknowledgement = JSON.parse(fresh.dataset.acknowledgement);
  drafts.acknowledge(flight.edits, acknowledgement);
  // An action that waits its turn may rely on this user's own changes, but not on anybody else's that it never showed.
  const onlyOwnChanges = String(acknowledgement.appliedTo) === workspace.dataset.version;
  const waiting = jobs.filter(({ action }) => onlyOwnChanges && action && action.seen === seen(action));
  merge(fresh, acknowledgement.saved);
  for (const { action } of waiting) action.seen = seen(action) || action.seen;
  flight.landed = true;
  if (flight.url !== location.pathname) history.pushState(null, "", flight.url);
  gestures.acknowledge(flight.drawn, acknowledgement.gestures);
  workspace.dispatchEvent(new CustomEvent("drawn", { detail: { ...flight, replies: acknowledgement.gestures ?? {} } }));
  const { made, url } = acknowledgement;
  selected = made || selected;
  if (flight.turns !== turns) return;
  setInert(false);
  if (made && url !== location.pathname && !firstFieldOf(made)) jobs.unshift({ url, focus: made, turns });
  else focusOn(made || flight.focus);
}

function firstFieldOf(address) {
  const escaped = CSS.escape(address);
  return workspace.querySelector(`[name="${escaped}"], [name^="${escaped}/"]`);
}

function focusOn(address) {
  const field = address && firstFieldOf(address);
  field?.focus?.();
  field?.select?.();
}

htmx.defineExtension("morph", {
  onEvent(name, event) {
    if (name === "htmx:responseError" && flight) flight.status = event.detail.xhr.status;
  },
  transformResponse: (reply) => regions.read(reply),
  handleSwap(style, target, fragment) {
    if (style !== "morph") return false;
    const fresh = fragment.querySelector("#workspace");
    if (fresh) draw(fresh);
    return [];
  },
});

for (const type of ["pointerdown", "keydown", "input"]) {
  workspace.addEventListener(type, ({ target }) => (turns += target.matches("input, select, textarea") ? 1 : 0), true);
}
dropped.querySelector("button").addEventListener("click", () => (dropped.hidden = true));
showState();
if (drafts.size || gestures.unanswered.length) send();
