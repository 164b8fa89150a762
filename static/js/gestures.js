// What was drawn and is not saved yet, in order. Like the drafts, it waits in this tab's storage.

const MOST_AT_ONCE = 50;

const newId = () => [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join("-");

/** Each entry has its `gesture`, its `title`, whether it `wasSent`, and the server's `refusal` if there was one. */
export class Gestures extends EventTarget {
  #entries = [];
  #undone = [];

  constructor(name) {
    super();
    this.name = `cargas:gestures:${name}`;
    try {
      this.#entries = JSON.parse(sessionStorage.getItem(this.name) ?? "[]");
    } catch {
      // Without storage they still live as long as the page.
    }
  }

  get size() {
    return this.#entries.length;
  }

  get unanswered() {
    return this.#entries.filter(({ refusal }) => !refusal);
  }

  get refused() {
    return this.#entries.filter(({ refusal }) => refusal);
  }

  /** What the user has done and not undone. */
  get standing() {
    return this.#entries.filter(({ gesture }) => !gesture.withdrawn);
  }

  /** What Undo takes back before it turns to the server's steps. A refusal that later work has passed is not. */
  get latest() {
    return this.standing.findLast(({ isPast }) => !isPast);
  }

  get canRedo() {
    return this.#undone.length > 0;
  }

  add(entry) {
    this.#undone = [];
    this.#push(entry);
  }

  /** The next to send, of those among `entries` if they are given. */
  toSend(entries) {
    const next = this.unanswered.filter((entry) => !entries || entries.includes(entry)).slice(0, MOST_AT_ONCE);
    for (const entry of next) entry.wasSent = true;
    if (next.length) this.#keep();
    return next.map(({ gesture }) => ({ ...gesture }));
  }

  acknowledge(sent, replies = {}) {
    for (const { id, withdrawn } of sent) {
      const [entry, reply] = [this.#find(id), replies[id]];
      if (!entry || !reply) continue;
      // One that was done while it was being undone has to go once more.
      if (reply.done && entry.gesture.withdrawn && !withdrawn) continue;
      if (reply.done) for (const earlier of this.refused) earlier.isPast = true;
      if (reply.done || (entry.gesture.withdrawn && !withdrawn)) this.#remove(entry);
      else entry.refusal = reply;
    }
    if (sent.length) this.#keep();
  }

  /** Takes back the latest, and returns it. If it was sent it may have been done, so the server is told. */
  undo() {
    const entry = this.latest;
    if (!entry) return null;
    this.#undone.push({ ...entry });
    if (entry.wasSent && !entry.refusal) entry.gesture = { ...entry.gesture, withdrawn: true };
    else this.#remove(entry);
    this.#keep();
    return entry;
  }

  redo() {
    const entry = this.#undone.pop();
    if (entry) this.#push(entry);
    return entry;
  }

  /** Once other steps have been taken or undone, the order of redoing is the server's. */
  forgetUndone() {
    this.#undone = [];
  }

  answer(id, answer) {
    const entry = this.#find(id);
    this.#remove(entry);
    this.#push({ ...entry, gesture: { ...entry.gesture, answer } });
  }

  discard(id) {
    this.#remove(this.#find(id));
    this.#keep();
  }

  discardAll() {
    this.#entries = [];
    this.#keep();
  }

  #find(id) {
    return this.#entries.find(({ gesture }) => gesture.id === id);
  }

  #push(entry) {
    this.#entries.push({
      ...entry,
      gesture: { ...entry.gesture, id: newId() },
      wasSent: false,
      refusal: null,
      isPast: false,
    });
    this.#keep();
  }

  #remove(entry) {
    this.#entries = this.#entries.filter((each) => each !== entry);
  }

  #keep() {
    try {
      sessionStorage.setItem(this.name, JSON.stringify(this.#entries));
    } catch {
      // As above.
    }
    this.dispatchEvent(new Event("change"));
  }
}
