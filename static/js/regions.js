// The server leaves out of a reply each region that the request says it holds. A region goes by a digest of its
// content, so whichever replies came or were lost, what is put in its place is what the server drew.

const REGION = /<!--([0-9a-f]{16})(?:\/-->|-->(.*?)<!--\/-->)/gs;

export class Regions {
  #byDigest = new Map();

  get held() {
    return [...this.#byDigest.keys()].join(" ");
  }

  /** The whole page, whose regions are held from now on. */
  read(reply) {
    const found = new Map();
    const page = reply.replace(REGION, (_marked, digest, sent) => {
      found.set(digest, sent ?? this.#byDigest.get(digest));
      return found.get(digest);
    });
    this.#byDigest = found;
    return page;
  }
}
