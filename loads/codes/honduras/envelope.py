"""The worst effects on a continuous member among its load patterns, and each pattern's sketch."""

import itertools
from collections.abc import Iterable, Sequence

from loads.codes.honduras.continuous import Beam
from loads.messages import Notice, Text, Words
from loads.numbers import Value, figure
from loads.rules import Band, CheckCase, Dimension, Found, Output, Sketch, Table

OUTPUTS = {
    "positive_moment": Output(Text("Greatest span moment")),
    "negative_moment": Output(Text("Greatest support moment")),
    "shear": Output(Text("Greatest shear")),
    "reaction": Output(Text("Greatest reaction")),
}
_SPAN_COLUMNS = {
    "moment": Text("Span moment"),
    "shear_left": Text("Shear at the left end"),
    "shear_right": Text("Shear at the right end"),
}
_SUPPORT_COLUMNS = {
    "moment": Text("Support moment"),
    "reaction": Text("Greatest reaction"),
    "least_reaction": Text("Least reaction in these patterns"),
}


def envelope(beams: Sequence[Beam], case: CheckCase) -> Found:
    count = len(beams[0].spans)
    spans = [
        {
            "moment": max(beam.span_moment(index) for beam in beams),
            "shear_left": _largest(beam.shears(index)[0] for beam in beams),
            "shear_right": _largest(beam.shears(index)[1] for beam in beams),
        }
        for index in range(count)
    ]
    supports = [
        {
            "moment": min(beam.moments[index] for beam in beams),
            "reaction": max(beam.reaction(index) for beam in beams),
            "least_reaction": min(beam.reaction(index) for beam in beams),
        }
        for index in range(count + 1)
    ]
    letters = [chr(ord("A") + index) for index in range(count + 1)]
    names = [f"{number} ({left}–{right})" for number, (left, right) in enumerate(itertools.pairwise(letters), 1)]
    case.tables += [
        Table("spans", Text("Spans"), _SPAN_COLUMNS, list(zip(names, spans, strict=True))),
        Table("supports", Text("Supports"), _SUPPORT_COLUMNS, list(zip(letters, supports, strict=True))),
    ]
    if lifted := [letter for letter, row in zip(letters, supports, strict=True) if row["least_reaction"] < 0]:
        text = Text("The member lifts off its supports at {supports}. Anchor it there.", supports=", ".join(lifted))
        case.notices.append(Notice("CHOC-08 1.3.4", text, "warning"))
    worst = {
        "positive_moment": max(row["moment"] for row in spans),
        "negative_moment": min(row["moment"] for row in supports),
        "shear": _largest(row[end] for row in spans for end in ("shear_left", "shear_right")),
        "reaction": max(row["reaction"] for row in supports),
    }
    return {key: value.named(value.symbol, OUTPUTS[key].label) for key, value in worst.items()}


def _largest(values: Iterable[Value]) -> Value:
    return max(values, key=abs)


def sketch(title: Words, lengths: Sequence[Value], load: Value, loaded: Iterable[tuple[int, float, float]]) -> Sketch:
    """`loaded` has each stretch's span, and its two ends from that span's left."""
    supports = [(x, 0.0) for x in itertools.accumulate(map(float, lengths), initial=0.0)]
    bands = [Band((supports[at][0] + start, 0), (supports[at][0] + end, 0), load) for at, start, end in loaded]
    dimensions = [
        Dimension(*ends, figure(length)) for ends, length in zip(itertools.pairwise(supports), lengths, strict=True)
    ]
    return Sketch(title, [supports], bands, dimensions, supports)
