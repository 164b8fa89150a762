"""What a drawing's units are, from its sizes, and what its layers hold, from their names and their contents."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy
import shapely

from loads.importing.drawings import slabs
from loads.importing.drawings.axes import axes_in
from loads.importing.drawings.columns import Column, columns_in
from loads.importing.drawings.entities import Drawing, Kind
from loads.importing.drawings.lines import lengths_of, straight_segments, strips_of, strokes_of
from loads.importing.reading import ROLES, Role
from loads.messages import Text, folded
from loads.numbers import Array
from loads.plan import near_pairs


class Unit(NamedTuple):
    label: Text
    metres: float
    # As $INSUNITS numbers it.
    code: int


UNITS = {
    "m": Unit(Text("metres"), 1.0, 6),
    "cm": Unit(Text("centimetres"), 0.01, 5),
    "mm": Unit(Text("millimetres"), 0.001, 4),
    "in": Unit(Text("inches"), 0.0254, 1),
    "ft": Unit(Text("feet"), 0.3048, 2),
}
IMPERIAL = frozenset({"in", "ft"})

_NAMED: Mapping[Role, re.Pattern[str]] = {
    role: re.compile(rf"\b(?:{words})\b")
    for role, words in zip(
        ROLES,
        (
            r"ejes?|axis|axes|grids?|gridlines?|grilla|reticula",
            r"cols?|colm\w*|colum\w*|pilar(?:es)?|pillars?",
            r"vigas?|beams?|trabes?|girders?|jacenas?",
            r"muros?|walls?|placas?|pared(?:es)?|mamposteria|albanileria",
            r"losas?|slabs?|boundary|footprint|contorno|perimetro|forjados?|aligerados?|voladizos?",
            r"huecos?|aberturas?|vacios?|ductos?|shafts?|voids?|holes?|(?<!^a )openings?",
        ),
        strict=True,
    )
}
_ABOUT_ONE = re.compile(
    r"\b(?:te?xt\w*|cotas?|dims?|dimens\w*|iden|anno|labels?|tags?|nombres?|rotul\w*|acero|rebar|refuerzos?|estribos?"
    r"|armad\w+|det|detal\w+|details?|zapatas?|ciment\w*|foot(?:ings?|ers?)|found\w*|stem|tabiq\w+|partitions?|cuadro)\b"
)
_NOT_STRUCTURE = re.compile(
    r"\b(?:furn\w*|mueble\w*|mobil\w*|chairs?|sillas?|doors?|puertas?|windows?|ventanas?|stairs?|escaleras?|toilets?"
    r"|case|fixtures?|equip\w*|sanit\w*|pipes?|tuber\w*|elec\w*|notes?|notas?|defpoints|marco|cajetin|membrete|title|frame|arbol\w*|trees?)\b"
)
# Of the layers that are judged by their contents.
_MOST_LAYERS, _MOST_POINTS = 40, 20_000


def _words(name: str) -> str:
    """Without the name of the drawing that it was bound from."""
    return " ".join(re.findall("[a-z]+", folded(re.split(r"\$[0-9]+\$|\|", name)[-1])))


def by_names(drawing: Drawing) -> dict[Role, list[int]]:
    found: dict[Role, list[int]] = {role: [] for role in ROLES}
    for index in numpy.unique(drawing.used_layers).tolist():
        words = _words(drawing.layers[index].name)
        said = {role: match.start() for role, pattern in _NAMED.items() if (match := pattern.search(words))}
        if said and not (_ABOUT_ONE.search(words) or drawing.layers[index].is_hidden):
            # “Ejes de vigas” are axes, but “losa huecos” are openings.
            found["openings" if "openings" in said else min(said, key=said.__getitem__)].append(index)
    # Only a column is a symbol: a block on the walls' layer is rather a door.
    drawn = set(drawing.paths[:, 1].tolist())
    return {role: [index for index in own if index in drawn or role == "columns"] for role, own in found.items()}


class _Clue(NamedTuple):
    """Some sizes as drawn, of which one should be near one of some usual sizes in metres."""

    drawn: Sequence[float]
    usual: Sequence[float]
    # Of the logarithm.
    spread: float

    def misfit(self, metres: float) -> float:
        """Bounded, since a layer may hold something else than its name says."""
        ratios = (size * metres / usual for size in self.drawn if size > 0 for usual in self.usual)
        return min([9.0, *((math.log(ratio) / self.spread) ** 2 for ratio in ratios)])


def proposed_units(drawing: Drawing) -> list[str]:
    """The likeliest first. What the file declares only settles a tie."""
    clues = list(_clues(drawing))

    def misfit(key: str) -> float:
        off = sum(clue.misfit(UNITS[key].metres) for clue in clues)
        return off + 2.0 * (key in IMPERIAL) - 1.0 * (UNITS[key].code == drawing.declared_units)

    return sorted(UNITS, key=misfit)


def _clues(drawing: Drawing) -> Iterator[_Clue]:
    named = by_names(drawing)
    structure = drawing.on(set().union(*named.values())) if any(named.values()) else drawing
    low, high = numpy.percentile(structure.points[:, :2], (3, 97), axis=0)
    yield _Clue([float((high - low).min() or (high - low).max())], [20.0], 0.9)
    columns = drawing.with_symbols_on(named["columns"]).on(named["columns"])
    if len(sides := (columns.boxes[:, 3:5] - columns.boxes[:, :2]).max(axis=1)) > 2:
        yield _Clue([float(numpy.median(sides))], [0.42], 0.4)
    lengths = lengths_of(
        straight_segments(drawing.on([*named["beams"], *named["walls"]] or range(len(drawing.layers))))
    )
    # In a unit in which its lines are about as long as most drawings'.
    scale = 5.0 / (_middle(lengths, lengths) or 1.0)
    yield _Clue([5.0 / scale], [5.0], 0.9)
    # Members that are drawn as single lines are a room apart.
    for role, usual in zip(("axes", "beams", "walls"), ((4.8,), (0.28, 4.8), (0.18, 4.0)), strict=True):
        if len(gaps := numpy.array(list(_gaps(straight_segments(drawing.on(named[role]))[:_MOST_POINTS] * scale)))):  # type: ignore[index]
            yield _Clue([_middle(*gaps.T) / scale], usual, 0.45)
    swings = Counter(
        f"{radius:.2g}" for radius in drawing.paths[(drawing.kinds == Kind.ARC) & (drawing.paths[:, 0] == 7), 3]
    )
    if doors := [float(radius) for radius, count in swings.most_common(12) if count > 3]:
        yield _Clue(doors, [0.85], 0.15)
    if heights := [each.height for each in drawing.writings]:
        yield _Clue([float(numpy.median(heights))], [0.2], 0.9)


def _middle(sizes: Array, weights: Array) -> float:
    return float(numpy.percentile(sizes, 50, weights=weights, method="inverted_cdf")) if len(sizes) else 0.0


def _gaps(segments: Array) -> Iterator[tuple[float, float]]:
    """From each long line to the next beside it, with its length."""
    for _axes, strokes in strokes_of(segments, 0.3) if len(segments) else ():
        long = sorted(each for each in strokes if each.end - each.start > 0.5)
        for index, one in enumerate(long):
            near = long[max(index - 20, 0) : index + 20]
            beside = (abs(x.across - one.across) for x in near if min(x.end, one.end) > max(x.start, one.start))
            if gap := min((each for each in beside if each > 0.04), default=0.0):
                yield gap, one.end - one.start


def proposed_roles(drawing: Drawing) -> dict[Role, list[int]]:
    """Of a drawing in metres. A role that no layer is named for goes to those that look it."""
    found = by_names(drawing)
    found["slab"] = [index for index in found["slab"] if slabs.outlines_in(drawing.on([index]), 4.0)]
    counts = numpy.bincount(drawing.paths[:, 1].astype(int), drawing.paths[:, 0], len(drawing.layers))
    plain = [
        index
        for index, layer in enumerate(drawing.layers)
        if 0 < counts[index] <= _MOST_POINTS and not layer.is_hidden
        if not (_ABOUT_ONE.search(words := _words(layer.name)) or _NOT_STRUCTURE.search(words))
    ]
    layers = {index: drawing.on([index]) for index in sorted(plain, key=lambda index: -counts[index])[:_MOST_LAYERS]}
    named = set().union(*found.values())
    free = {index: own for index, own in layers.items() if index not in named}
    found["axes"] = found["axes"] or [index for index, own in free.items() if _has_axes(own)]
    free = {index: own for index, own in free.items() if index not in found["axes"] or len(free) == 1}
    if not found["columns"]:
        own = {index: _columns(layers[index]) for index in layers if index in free or index in found["walls"]}
        found["columns"] = [index for index in own if own[index] and 2 * len(own[index]) > max(map(len, own.values()))]
    if found["columns"] and not (found["beams"] and found["slab"]):
        columns = columns_in(drawing.on(found["columns"]), is_shared=True)[0]
        found["beams"] = found["beams"] or [index for index, own in free.items() if _has_beams(own, columns)]
        rest = {index: own for index, own in free.items() if all(index not in each for each in found.values())}
        found["slab"] = found["slab"] or [index for index, own in rest.items() if _has_slab(own, columns)][:1]
    return found


def _has_axes(layer: Drawing) -> bool:
    is_dashed = re.search("cent|dash.?dot|eje|trazo.?y", layer.layers[int(layer.paths[0, 1])].line_type.lower())
    return len(axes_in(layer, is_shared=not is_dashed)) >= 4


def _columns(layer: Drawing) -> list[Column]:
    """Small plain shapes of a few sizes, that stand a span apart."""
    found = columns_in(layer, is_shared=True, has_loose=len(layer.paths) < 3000)[0]
    if not 4 <= len(found) <= 3000:
        return []
    points = list(shapely.points([each.point for each in found]))
    crowded = numpy.bincount([one for one, _ in near_pairs(points, points, 1.6)]) > 2
    near = numpy.bincount([one for one, _ in near_pairs(points, points, 13)]) > 2
    usual = sum(count for _, count in Counter(each.section for each in found).most_common(4))
    return found if usual > 0.6 * len(found) and crowded.mean() < 0.2 and near.mean() > 0.7 else []


def _has_beams(layer: Drawing, columns: list[Column]) -> bool:
    """Pairs of lines that run from column to column."""
    segments = straight_segments(layer)
    strips = strips_of(segments[lengths_of(segments) > 0.1], 0.25, 0.8) if len(segments) else []
    lines = [each.line.shape for each in strips if each.width >= 0.18 and each.line.length > 1.5]
    pairs = near_pairs(lines, [each.outline for each in columns], 0.05)
    return len(lines) >= 4 and len({at for _, at in pairs}) > 0.7 * len(columns) and len(dict(pairs)) > 0.6 * len(lines)


def _has_slab(layer: Drawing, columns: list[Column]) -> bool:
    spots = shapely.MultiPoint([each.point for each in columns])
    if spots.is_empty or len(layer.paths) > 50:
        return False
    hull = spots.convex_hull
    outlines = slabs.outlines_in(layer, 0.8 * hull.area)
    return any(each.area < 1.5 * hull.area and each.buffer(0.3).covers(spots) for each in outlines)
