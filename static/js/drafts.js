// What was typed and is not saved yet. It outlives a reload, a lost connection and a login, in this tab's storage.

export class Drafts {
  constructor(name) {
    this.name = `cargas:drafts:${name}`;
    this.edits = new Map();
    try {
      for (const edit of JSON.parse(sessionStorage.getItem(this.name) ?? "[]")) this.edits.set(edit.at, edit);
    } catch {
      // Without storage the drafts still live as long as the page.
    }
  }

  get size() {
    return this.edits.size;
  }

  all() {
    return [...this.edits.values()].map((edit) => ({ ...edit }));
  }

  get(at) {
    return this.edits.get(at);
  }

  put(edit) {
    // Typing on keeps the base: it is what this user last saw saved.
    const { base, unanswered } = this.edits.get(edit.at) ?? edit;
    this.edits.set(edit.at, { ...edit, base, unanswered });
    this.keep();
  }

  rebase(at, base) {
    if (this.edits.has(at)) Object.assign(this.edits.get(at), { base, unanswered: [] });
    this.keep();
  }

  discard(at) {
    this.edits.delete(at);
    this.keep();
  }

  /** The server may have saved these, and finding them there later is no conflict. */
  noteUnanswered(sent) {
    for (const { at, text } of sent) {
      const edit = this.edits.get(at);
      if (edit) edit.unanswered = [...new Set([...(edit.unanswered ?? []), text])];
    }
    this.keep();
  }

  /** Forgets what the server saved, unless more was typed since it was sent. */
  acknowledge(sent, { saved, rebased }) {
    for (const { at, text } of sent) {
      if (at in saved && this.edits.get(at)?.text === text) this.discard(at);
      else if (at in saved || at in rebased) this.rebase(at, saved[at] ?? rebased[at]);
    }
  }

  keep() {
    try {
      sessionStorage.setItem(this.name, JSON.stringify(this.all()));
    } catch {
      // As above.
    }
  }
}
