"""The board's optional views: tributary areas, loads by colour, light members, shears, change, ways down."""

from bisect import bisect_left
from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy
from django.utils.translation import gettext as _

from loads.cache import kept
from loads.document import LoadType
from loads.lateral import Mass, Shared, StoreyShears, way_of_load
from loads.numbers import FORCE, LINE_LOAD, figure, given, tabular
from loads.plan import SAME, Column, Direction, Frame, Line, Piece, tributaries_of
from loads.takedown import TOLERANCE
from projects.drawings.board.floor import FloorView, Member, key_of, paths_of
from projects.drawings.board.labels import Label, Layer, Seat, along, at_corners, size_of
from projects.drawings.board.pen import Paths, Pen, corners_of, rings_in
from projects.drawings.spans import catchments

# From light to heavy, and as many as board.css has colours.
_SHADES = 6
# In pixels a metre. With fewer, a value would seem to be the next member's.
_VALUED = 12
# Of a member's load: a smaller change is not shown.
_LEAST_CHANGE = 5e-4
# Where the bands of light members meet, as shares of their tributary load.
_LIGHTER = 0.15, 0.30
_MASS_SIGN = '<circle class="centre" r="6"/><path fill="currentcolor" d="M0 0V-6A6 6 0 0 1 6 0H-6A6 6 0 0 0 0 6Z"/>'
_RIGIDITY_SIGN = '<path class="centre" d="M0-9 9 0 0 9-9 0ZM0-4V4M-4 0H4"/>'


class Was(NamedTuple):
    """A member, as a revision had it."""

    key: str
    paths: Paths
    # Its greatest service load, if that could be calculated.
    service: float | None


class Scale(NamedTuple):
    """Of the colours of one kind of member."""

    title: str
    unit: str
    least: float
    most: float

    def shade(self, value: float) -> int:
        if self.most - self.least <= 1e-6 * abs(self.most):
            return _SHADES // 2
        return min(int(_SHADES * (value - self.least) / (self.most - self.least)), _SHADES - 1)

    def words(self, value: float) -> str:
        return figure(value, 0 if self.unit.startswith("kgf") else 1)

    @property
    def ends(self) -> tuple[str, str]:
        return self.words(self.least), self.words(self.most)


def tributary(view: FloorView, *, of_beams: bool) -> Layer:
    if not view.zones:
        return Layer()
    return _tributary(view.pen, view.frame, tuple([(x.pieces, x.direction) for x in view.zones]), of_beams)


@kept
def _tributary(pen: Pen, frame: Frame, slabs: tuple[tuple[tuple[Piece, ...], Direction], ...], of_beams: bool) -> Layer:
    regions, labels = [], []
    for name, each in catchments(tributaries_of(frame), slabs, of_beams).items():
        regions.append(pen.path(rings_in(each.whole), "region", closed=True))
        words = (f"{figure(each.size, 2)}\xa0m²",)
        largest = sorted(each.parts, key=lambda part: -round(part.area, 6))[:3]
        seats = tuple(Seat(corners_of(part.centroid)[0]) for part in largest if part.area > largest[0].area / 2)
        key = key_of(frame.uprights[name]) if name in frame.uprights else f"beam:{name}"
        least = 0.9 * size_of(words)[0] / max(each.whole.area, SAME) ** 0.5
        labels.append(Label(words, "of-region", seats, size_of(words), least=least, key=key))
    return Layer(["".join(regions)], labels)


def heat(view: FloorView) -> tuple[Layer, list[Scale]]:
    """Each kind of member has its own scale: columns by their force, and walls and beams by theirs on each metre."""
    if view.tracer is None:
        return Layer(), []
    values, units = view.tracer.service(per_metre=True), view.results.basis.units
    kinds: list[tuple[str, str, Sequence[Member]]] = [
        (_("Beams"), LINE_LOAD.unit(units), view.spans),
        (_("Bearing walls"), LINE_LOAD.unit(units), view.frame.walls),
        (_("Columns"), FORCE.unit(units), view.frame.columns),
    ]
    parts, labels, scales = [], list[Label](), list[Scale]()
    for title, unit, members in (each for each in kinds if each[2]):
        own = [values[member.name] for member in members]
        scales.insert(0, scale := Scale(title, unit, min(own), max(own)))
        shaded = list(zip(members, own, strict=True))
        rims = [paths_of(each)[0] for each in members if isinstance(each, Column)]
        parts.append(view.pen.path(rims, "rim"))
        parts.append("".join(_traced(view.pen, paths_of(x), f"shade-{scale.shade(value)}") for x, value in shaded))
        written = [
            _beside(paths_of(x), (scale.words(value) + "/m" * unit.endswith("/m"),), "of-heat", key_of(x))
            for x, value in shaded
        ]
        labels[:0] = [label._replace(least=max(label.least, _VALUED)) for label in written]
    return Layer(parts, labels), scales


class Band(NamedTuple):
    """Of the members whose tributary load is light."""

    style: str
    words: str
    members: int


def light(view: FloorView) -> tuple[Layer, list[Band]]:
    """The more that it falls short, the darker and the larger a member's mark, and each has its figure."""
    methods = view.results.takedown and view.results.takedown.methods
    if not methods or view.planned is None:
        return Layer(), []
    own = [(member, methods.of(name, view.index)) for name, member in view.frame.uprights.items()]
    short = sorted(((x, y.excess) for x, y in own if y and y.is_light), key=lambda each: -round(each[1], 4))
    styles = [f"light-{bisect_left(_LIGHTER, excess)}" for _member, excess in short]
    parts = [_traced(view.pen, paths_of(member), style) for (member, _excess), style in zip(short, styles, strict=True)]
    labels = [
        _beside(paths_of(member), (excess_words(excess),), "of-light", key_of(member)) for member, excess in short
    ]
    least, middle, most = (figure(100 * each, 0) for each in (TOLERANCE, *_LIGHTER))
    words = [f"{least} – {middle}\xa0%", f"{middle} – {most}\xa0%", f"> {most}\xa0%"]
    bands = [Band(f"light-{at}", each, styles.count(f"light-{at}")) for at, each in enumerate(words)]
    return Layer(["".join(reversed(parts))], labels), bands


def excess_words(excess: float) -> str:
    size = round(100 * excess, 1)
    return f"{'+' if size > 0 else '−' if size else ''}{figure(abs(size), 1)}\xa0%"


class Sideways(NamedTuple):
    """A floor's mass, and the storey under it with the loads whose shears are shown."""

    mass: Mass | None
    storey: StoreyShears | None
    shown: Sequence[Shared]

    @property
    def eccentric(self) -> list[Shared]:
        """One load each way: the earthquake, which comes first, if there is wind too."""
        return list({way_of_load(each.load): each for each in reversed(self.shown)}.values())[::-1]


def sideways_of(view: FloorView, loads: Collection[LoadType]) -> Sideways:
    if (lateral := view.results.lateral) is None or view.planned is None:
        return Sideways(None, None, ())
    storey = lateral.storeys[view.index] if view.index < len(lateral.storeys) else None
    shown = [each for load, each in storey.shared.items() if load in loads] if storey else []
    return Sideways(lateral.masses[view.index] if lateral.masses else None, storey, shown)


def sideways(view: FloorView, own: Sideways) -> Layer:
    pen, parts, labels = view.pen, [], []
    x, y = own.storey.stiffness.centre if own.storey else (None, None)
    centres = [(own.mass.point, _MASS_SIGN, "of-mass", _("Mass"))] if own.mass else []
    centres += (
        [((float(x), float(y)), _RIGIDITY_SIGN, "of-rigidity", _("Rigidity"))]
        if x is not None and y is not None
        else []
    )
    for point, sign, style, _words in centres:
        parts.append(pen.sign(point, sign, style=style))
        labels.append(Label((), "", (Seat(point),), (12, 12)))
    if own.storey and own.shown:
        greatest = numpy.max([each.of_members for each in own.shown], axis=0).tolist()
        unit, members = own.shown[0].shear.unit, [view.members[name] for name in own.storey.stiffness.members]
        for member, shear in sorted(zip(members, greatest, strict=True), key=lambda each: -round(each[1], 3)):
            label = _beside(paths_of(member), (tabular(given(shear, unit)),), "of-shear", key_of(member))
            labels.append(label._replace(least=max(label.least, _VALUED)))
    labels += [_beside(((point,),), (words,), style, "") for point, _sign, style, words in centres]
    for each in own.eccentric:
        if x is not None and y is not None and abs(each.eccentricity) > SAME:
            line = Line((x, y), (each.line, y) if way_of_load(each.load) else (x, each.line))
            parts.insert(0, pen.path([(line.start, line.end)], "eccentricity"))
            labels.append(
                along((f"e = {figure(abs(each.eccentricity), 2)}\xa0m",), "of-rigidity", line, 0, "", overrun=0)
            )
    return Layer(["".join(parts)], labels)


class Change(NamedTuple):
    key: str
    # "added", "gone", "moved" or "".
    how: str
    now: Paths
    before: Paths
    service: float | None
    was: float | None

    @property
    def difference(self) -> float:
        if self.service is None or self.was is None:
            return 0.0
        return self.service - self.was if abs(self.service - self.was) > _LEAST_CHANGE * abs(self.was) + 1e-6 else 0.0

    @property
    def trend(self) -> str:
        return "heavier" if self.difference > 0 else "lighter" if self.difference else ""


def changes(view: FloorView, before: Sequence[Was], *, with_loads: bool = True) -> list[Change]:
    """A member is the one that was in its place, whatever its name, or else the one that had its name."""
    service, found = view.tracer.service() if view.tracer and with_loads else {}, []
    left = {_place(each.key, each.paths): each for each in before}
    same = {name: left.pop(_place(key_of(x), paths_of(x)), None) for name, x in view.members.items()}
    by_key = {each.key: each for each in left.values()}
    for name, member in view.members.items():
        was = same[name] or by_key.pop(key_of(member), None)
        how = "" if same[name] else "moved" if was else "added"
        now = key_of(member), how, paths_of(member)
        found.append(Change(*now, was.paths if was else (), service.get(name), was.service if was else None))
    found += [Change(each.key, "gone", (), each.paths, None, each.service) for each in by_key.values()]
    return [each for each in found if each.how or each.difference]


def _place(key: str, paths: Paths) -> object:
    return key.partition(":")[0], frozenset((round(x, 3), round(y, 3)) for path in paths for x, y in path)


def change(pen: Pen, found: Sequence[Change], unit: str) -> Layer:
    parts, labels = [], []
    words = {"added": _("new"), "gone": _("gone"), "moved": _("moved"), "": ""}
    for each in sorted(found, key=lambda each: not each.key.startswith("column")):
        style = each.how or each.trend
        said = words[each.how]
        if each.how in {"gone", "moved"}:
            parts.append(_traced(pen, each.before, "gone"))
        if each.how == "gone":
            said = f"{each.key.partition(':')[2]}: {said}"
        elif each.how == "moved" and not each.now[0][1:]:
            parts.append(pen.path([(each.before[0][0], each.now[0][0])], "shift"))
        parts.append(_traced(pen, each.now, style))
        key = each.key if each.now else ""
        first, *rest = filter(None, (*difference_words(each, unit), said))
        label = _beside(each.now or each.before, (first,), f"of-change {style}", key)
        labels.append(label._replace(heading=(", ".join(rest),) if rest else ()))
    return Layer(["".join(reversed(parts))], labels)


def difference_words(each: Change, unit: str) -> tuple[str, ...]:
    """The force, and its share of what there was."""
    if not each.difference:
        return ()
    sign = "+" if each.difference > 0 else "−"
    share = [f"{sign}{figure(abs(100 * each.difference / each.was), 1)}\xa0%"] if each.was else []
    return f"{sign}{tabular(given(abs(each.difference), unit))}", *share


def path(view: FloorView, key: str) -> Layer:
    """Of the one thing that is selected: what feeds it, and the members that its load goes down, on any floor."""
    tracer, pen, takedown = view.tracer, view.pen, view.results.takedown
    member = view.members.get(key.partition(":")[2])
    if tracer is None or view.planned is None or takedown is None or takedown.plan is None:
        return Layer()
    parts, labels = [], []
    if member and key_of(member) == key and (level := tracer.level(member.name)):
        slabs = [(zone.pieces, zone.direction) for zone in view.planned.areas]
        region = catchments(view.planned.tributaries, slabs, level.diagram is not None, member.name).get(member.name)
        parts += [pen.path(rings_in(region.whole), "catchment", closed=True)] if region else []
        resting = [each.name for each in tracer.beams_on(member.name)]
        parts += [_traced(pen, paths_of(view.members[name]), "feeding") for name in resting]
        legs = [leg for leg in tracer.way_down(level) if (leg.member, leg.first) != (member.name, view.index)]
    elif key in view.loads:
        legs = tracer.way_of(view.loads[key].source)
    else:
        return Layer()
    for leg in reversed({leg.member: leg for leg in legs}.values()):
        taker = (
            FloorView(view.results, leg.first).members[leg.member]
            if leg.first != view.index
            else view.members[leg.member]
        )
        parts.append(_traced(pen, paths_of(taker), "taking" if leg.first == view.index else "taking lower"))
        label = _beside(paths_of(taker), (f"↓ {tabular(leg.force)}",), "of-path", key_of(taker))
        labels.append(label._replace(floor="" if leg.first == view.index else view.floor_id(leg.first)))
    return Layer(["".join(parts)], labels)


def _traced(pen: Pen, paths: Paths, style: str) -> str:
    """A broad stroke over a member, which for a column is a disc."""
    return pen.path(paths, f"{'trace' if paths and paths[0][1:] else 'disc'} {style}")


def _beside(paths: Paths, words: tuple[str, ...], style: str, key: str) -> Label:
    if paths[0][1:]:
        label = along(words, style, Line(*paths[0]), 0, key, overrun=-12)
        return label._replace(seats=tuple(Seat(at, 1.25 * x, 1.25 * y) for at, x, y, _least in label.seats[:2]))
    label = at_corners(words, style, paths[0], key)
    return label._replace(
        seats=tuple(Seat(at, x + 4 * x / abs(x), y + 2 * y / abs(y)) for at, x, y, _least in label.seats)
    )
