// The lists of occupancies and materials. They are fetched ahead, so that choosing needs no connection.

import { readOptions } from "./ranking.js";

const KINDS = ["occupancy", "material"];
const RETRY_MS = 2000;
const PATIENCE_MS = 30000;

export class Catalogues extends EventTarget {
  #lists = new Map();
  #fetching = new Set();
  #failed = new Set();
  #timer = null;

  /** Sends "change" when a list has come, or has failed to. */
  constructor(urlOf) {
    super();
    this.urlOf = urlOf;
    addEventListener("online", () => this.load());
    // The firm's library may have grown in another tab.
    document.addEventListener("visibilitychange", () => document.hidden || this.#fetch(urlOf("material")));
  }

  get(kind) {
    return this.#lists.get(this.urlOf(kind));
  }

  hasFailed(kind) {
    return this.#failed.has(this.urlOf(kind));
  }

  load() {
    for (const kind of KINDS) if (!this.get(kind)) this.#fetch(this.urlOf(kind));
  }

  retrySoon() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.load(), RETRY_MS);
  }

  async #fetch(url) {
    if (this.#fetching.has(url)) return;
    this.#fetching.add(url);
    try {
      const reply = await fetch(url, { headers: { "HX-Request": "true" }, signal: AbortSignal.timeout(PATIENCE_MS) });
      if (!reply.ok) throw new Error(reply.status);
      this.#lists.set(url, readOptions(await reply.text()));
    } catch {
      this.#failed.add(url);
    }
    this.#fetching.delete(url);
    this.dispatchEvent(new Event("change"));
  }
}
