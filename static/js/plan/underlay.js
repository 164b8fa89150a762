// The lines of a floor's underlays, to snap to. They may be tens of thousands, so only those near a point are handed out.

import { distance, gap, heading, plus, square, times } from "./geometry.js";
import { byId } from "./state.js";

// More than these under one pointer are a hatch.
const MOST = 40;
// By address and place.
const known = new Map();
let laid = [];

async function fetched({ lines, place }) {
  const [x, y, degrees, scale] = place.split(" ").map(Number);
  const way = times(heading(degrees), scale);
  const placed = (along, across) => plus([x, y], plus(times(way, along), times(square(way), across)));
  const { segments, centres } = await (await fetch(lines)).json();
  return {
    edges: segments.map(([a, b, c, d]) => [placed(a, b), placed(c, d)]),
    centres: centres.map((centre) => placed(...centre)),
  };
}

export function readUnderlays() {
  laid = [...byId("board").querySelectorAll("[data-lines]")].map((element) => {
    const key = `${element.dataset.lines} ${element.dataset.place}`;
    if (!known.has(key)) {
      known.set(key, { edges: [], centres: [] });
      fetched(element.dataset)
        .then((found) => Object.assign(known.get(key), found))
        .catch(() => known.delete(key));
    }
    return known.get(key);
  });
}

/** As shapes that `snap` takes. */
export function tracedNear(point, radius) {
  const isAside = ([a, b]) =>
    [0, 1].some((way) => Math.min(a[way], b[way]) > point[way] + radius || Math.max(a[way], b[way]) < point[way] - radius);
  const edges = laid.flatMap(({ edges }) => edges.filter((edge) => !isAside(edge) && gap(point, edge) <= radius));
  const centres = laid.flatMap(({ centres }) => centres.filter((centre) => distance(centre, point) <= radius));
  edges.sort((one, other) => gap(point, one) - gap(point, other));
  return [
    ...centres.map((centre) => ({ kind: "underlay", corners: [centre], edges: [] })),
    ...edges.slice(0, MOST).map((edge) => ({ kind: "underlay", corners: edge, edges: [edge] })),
  ];
}
