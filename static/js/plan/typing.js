// Reading what is typed while drawing. Lengths are in metres, and angles in degrees anticlockwise from X.

import { along, heading, plus, tidy } from "./geometry.js";
import { pointNamed } from "./things.js";

const NUMBER = String.raw`([-+]?(?:\d+[.,]?\d*|[.,]\d+))`;
const pattern = (source) => new RegExp(`^${source.replaceAll("#", NUMBER)}$`);
const [ANGLE, LENGTH, POLAR] = [pattern("<\\s*#°?"), pattern("@?#\\s*m?"), pattern("@?#\\s*<\\s*#°?")];
const [ABSOLUTE, RELATIVE] = [pattern("#,?\\s+#"), pattern("@\\s*#,?\\s+#")];
const FARTHEST = 1e7;

/** `cause` is the name of its words. */
export class Unreadable extends Error {
  constructor(cause, text) {
    super(text, { cause });
  }
}

const numbersIn = (text, form) =>
  form
    .exec(text.trim().replaceAll("−", "-"))
    ?.slice(1)
    .map((each) => Number(each.replace(",", ".")));

/** The angle of `<30`, or undefined. */
export const angleIn = (text) => numbersIn(text, ANGLE)?.[0];

function pointIn(text, from, way) {
  const [absolute, relative, polar, length] = [ABSOLUTE, RELATIVE, POLAR, LENGTH].map((form) => numbersIn(text, form));
  if (absolute) return absolute;
  if (!(relative || polar || length)) {
    const point = pointNamed(text);
    if (!point) throw new Unreadable("unreadable", text);
    return point;
  }
  if (!from) throw new Unreadable("noStart", text);
  if (relative) return plus(from, relative);
  if (polar) return along(from, heading(polar[1]), polar[0]);
  if (!way) throw new Unreadable("noDirection", text);
  return along(from, way, length[0]);
}

/** As in the forms, `:` joins points and `;` parts them. `from` is the last point, and `way` where a length goes. */
export function pathsIn(text, from, way) {
  const parts = (whole, mark) =>
    whole
      .split(mark)
      .map((part) => part.trim())
      .filter(Boolean);
  return parts(text, ";")
    .map((path) =>
      parts(path, ":").map((part) => {
        from = tidy(pointIn(part, from, way));
        if (from.some((each) => Math.abs(each) > FARTHEST)) throw new Unreadable("tooFar", part);
        return from;
      }),
    )
    .filter((path) => path.length);
}
