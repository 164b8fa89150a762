"""Stored results against today's: whether they agree, what is heavier now, and which corrections account for it."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from loads.cache import cached_property
from loads.calculation import Results
from loads.document import WHOLE_LOADS
from loads.lateral import cautions, uncarried
from loads.messages import Notice, Words, spellings
from loads.results.corrections import Correction, corrections_since

# Far above the noise of another machine's arithmetic, and far below any printed digit.
_TOLERANCE = 1e-7
# For what follows from an elastic analysis, since another machine may solve or mesh a little otherwise: as a share,
# and in the figure's own unit.
ELASTIC_TOLERANCE = 1e-3
_FROM_THE_ANALYSIS = frozenset({"members", "beams", "ribs", "cores", "foundation", "equilibrium", "elastic"})

_LOADS = "D L Lr S"
_COMBINED = "service factored envelope"
# The keys that the first release gave, by the key that leads to their object. Later ones are never added here.
_FIRST_KEYS = {
    "": "name code units buildups floors totals members beams foundation equilibrium seismic_weights checks notices",
    "units": "force line_load pressure",
    "buildups": "name D layers",
    "layers": "name D",
    "floors": "name areas totals applied taken holds",
    "areas": f"name area row {_LOADS} Wa W D_min self_weight other_dead concentrated {_COMBINED}",
    "totals": f"area {_LOADS} self_weight other_dead {_COMBINED}",
    "members": "name kind levels",
    "beams": "name kind levels",
    "levels": f"name tributary {_LOADS} Wa W D_min self_weight L_unreduced Lr_unreduced reductions {_COMBINED}",
    "reductions": "area floors load factor",
    "foundation": f"name {_LOADS} {_COMBINED} footing_area footing_width",
    "equilibrium": "applied taken holds floors",
    "seismic_weights": "name dead live weight",
    "checks": "name kind results",
}
_FIRST = {(parent, key) for parent, keys in _FIRST_KEYS.items() for key in keys.split()}
# Lists whose items repeat their names from floor to floor.
_OF_ROOFS = ("roofs", "purlins", "girts", "trusses")
# Words that say what a number is of, and are the same in every language.
_IDENTIFYING = {
    *((parent, "name") for parent in ("", "floors", "areas", "members", "levels", "foundation", "checks")),
    *(("units", key) for key in _FIRST_KEYS["units"].split()),
    *((parent, "kind") for parent in ("members", "checks")),
    ("", "code"),
    ("areas", "row"),
    *(("transfers", key) for key in ("member", "floor")),
    *(("ribs", key) for key in ("floor", "area")),
    *((parent, "name") for parent in ("wall_areas", "cores", "seismic_weights", "storey_shears", "directions")),
    *((parent, "load") for parent in ("trapezoids", "point_loads", "cases")),
    *((parent, key) for parent in _OF_ROOFS for key in ("name", "floor")),
    *((parent, "kind") for parent in ("purlins", "girts", "others")),
    ("roofs", "shape"),
    ("elastic", "method"),
}
# Today's words in warnings and their places, and those of the first release.
_FIRST_WORDS = {
    "nothing: Self-weight": "nothing: Own weight",
    "Partition or parapet": "Wall or parapet",
    "Tabique o parapeto": "Muro o parapeto",
    "El apeo de": "La transferencia de",
    "Area of wall openings": "Area of openings",
    "Cantilever, ": "Overhang, ",
    "Voladizo ": "Volado ",
    "Ancho de la vigueta": "Ancho del nervio",
    "Separación de viguetas": "Separación de nervios",
    # Duties that once asked for more, so that what was decided on the whole holds for the part.
    "art. 17, 18 The structural analysis must share wind and earthquake by stiffness, with their eccentricity, and "
    "include any": "art. 12.1, 17, 18 The structural analysis must include wind and earthquake (E.030), shared out "
    "by stiffness with their eccentricity, and any",
    "NEC-SE-RE if it is rehabilitated).": "NEC-SE-RE if it is rehabilitated). A member's combinations include it, "
    "and wind, only where they are added to its loads.",
    "no value for explosion or fire.": "no value for earthquake, explosion or fire.",
}
# Lists of the names of members, or of loads.
_OF_NAMES = frozenset({"rests_on", "walls", "left_out", "unshared"})
# What an item that has no name is known by.
_KNOWN_BY = (("member", "floor"), ("floor", "area"), ("on",))

# Lists whose items have the same names in every language.
_NAMED = frozenset({"floors", "areas", "members", "beams", "levels", "foundation", "seismic_weights"})
_NAMED |= {"transfers", "ribs", "wall_areas", "cores", "storey_shears", "storeys_x", "storeys_y", *_OF_ROOFS}

# "size": further from zero, or of the other sign. "max" and "min": the ends of a range.
Sense = Literal["size", "max", "min"]
Path = tuple[str, ...]
Raw = Mapping[str, Any]

_LOAD_KEYS = (*(load.value for load in WHOLE_LOADS), "Wa", "W")
_GOVERNING = ("service", "factored")
_ENDS: tuple[Sense, ...] = ("max", "min")
_FOOTING = {"footing_area": "m²", "footing_width": "m"}
# A check's results that are worse when lower, by a word of their key.
_WORSE_WHEN_LOWER = frozenset({"least", "min", "limit", "resistance", "safety"})
# What an earthquake's forces follow from is neither better nor worse when greater. The forces tell.
NEUTRAL_IN_EARTHQUAKE = frozenset({"period_x", "period_y", "height", "z", "site", "directions"})


@dataclass(frozen=True)
class Disagreement:
    # Keys, and the names of listed items.
    path: Path
    stored: Any
    fresh: Any

    @property
    def place(self) -> str:
        return " › ".join(self.path)


def disagreements(stored: Any, fresh: Any, path: Path = (), tolerance: float = _TOLERANCE) -> Iterator[Disagreement]:
    """Numbers and verdicts only. Wording may change between releases and languages, and later ones may add keys."""
    if isinstance(stored, dict) and isinstance(fresh, dict):
        for key in stored:
            if path or key != "notices":
                is_elastic = not path and "elastic" in fresh and key in _FROM_THE_ANALYSIS
                own = ELASTIC_TOLERANCE if is_elastic else tolerance
                yield from disagreements(stored[key], fresh.get(key), (*path, key), own)
    elif isinstance(stored, list) and isinstance(fresh, list):
        if len(stored) != len(fresh):
            yield Disagreement((*path, "#"), len(stored), len(fresh))
        for name, old, new in _pairs(stored, fresh, path):
            yield from disagreements(old, new, (*path, name), tolerance)
    elif not _agree(stored, fresh, tolerance):
        yield Disagreement(path, _short(stored), _short(fresh))


def shortfalls(stored: Any, fresh: Any, *, same_release: bool) -> Iterator[Disagreement]:
    """What `disagreements` lets pass, and a stranger's results may not: keys left out, words nulled, names changed.

    Those of another release may lack the keys that came after the first one.
    """
    return _lacking(stored, fresh, (), "", same_release)


def _lacking(old: Any, new: Any, path: Path, parent: str, same_release: bool) -> Iterator[Disagreement]:
    if isinstance(old, list) and isinstance(new, list):
        for index, (one, other) in enumerate(zip(old, new, strict=False)):
            yield from _lacking(one, other, (*path, _name(other, index)), parent, same_release)
    elif isinstance(new, str) and old != new and (parent in _OF_NAMES or not isinstance(old, str)):
        yield Disagreement(path, _short(old), new)
    elif isinstance(old, dict) and isinstance(new, dict):
        for key, value in new.items():
            place = (parent, key)
            if key not in old:
                if same_release or not old or place in _FIRST or key in {"max", "min"}:
                    yield Disagreement((*path, key), None, _short(value))
            elif key == "notices" and not path:
                count = len(old[key]) if isinstance(old[key], list) else None
                if count is None or (same_release and count != len(value)):
                    yield Disagreement((*path, key, "#"), count, len(value))
            elif isinstance(value, str):
                # An earthquake's storeys are all floors. Wind's last one is worded.
                identifies = place in _IDENTIFYING or (key == "name" and "torsion" in new)
                if not isinstance(old[key], str) or (identifies and old[key] != value):
                    yield Disagreement((*path, key), _short(old[key]), value)
            elif isinstance(value, list | dict):
                yield from _lacking(old[key], value, (*path, key), key, same_release)
            elif value is None and old[key] is not None:
                yield Disagreement((*path, key), _short(old[key]), None)


def _pairs(stored: list[Any], fresh: list[Any], path: Path) -> Iterator[tuple[str, Any, Any]]:
    """By name where items came or went, so that one that is gone does not shift the rest."""
    if len(stored) == len(fresh) or not path or path[-1] not in _NAMED:
        for index, (old, new) in enumerate(zip(stored, fresh, strict=False)):
            yield _name(new, index), old, new
        return
    before, after = _by_name(stored), _by_name(fresh)
    for key in before | after:
        yield key[0], before.get(key), after.get(key)


def _by_name(items: list[Any]) -> dict[tuple[str, int], Any]:
    """The plan's beams repeat their names from floor to floor."""
    found, seen = {}, Counter[str]()
    for index, item in enumerate(items):
        name = _name(item, index)
        seen[name] += 1
        found[name, seen[name]] = item
    return found


def _name(item: Any, index: int) -> str:
    if isinstance(item, dict):
        for keys in (("floor", "name"), ("name",), *_KNOWN_BY):
            if item.get(keys[0]) is not None and keys[-1] in item:
                return " › ".join([str(item[key]) for key in keys])
    return str(index + 1)


def _is_close(stored: float, fresh: float, tolerance: float = _TOLERANCE) -> bool:
    return math.isclose(stored, fresh, rel_tol=tolerance, abs_tol=tolerance)


def _agree(stored: Any, fresh: Any, tolerance: float) -> bool:
    if isinstance(stored, bool) != isinstance(fresh, bool):
        return False
    if isinstance(fresh, float) and isinstance(stored, int | float):
        return abs(stored) < 1e300 and _is_close(stored, fresh, tolerance)
    both_words = isinstance(stored, str | None) and isinstance(fresh, str | None)
    return both_words or bool(stored == fresh)


def _short(value: Any) -> Any:
    return "…" if isinstance(value, list | dict) else value


class Heavier(NamedTuple):
    # Keys, and the names of listed items.
    path: Path
    unit: str
    sense: Sense
    # None for an item that the stored results lack. A check's verdict is a bool.
    stored: float | None
    fresh: float

    @property
    def share(self) -> float:
        """The change over the greater of the two figures, for ranking."""
        if self.stored is None:
            return 0.0
        return abs(self.fresh - self.stored) / max(abs(self.fresh), abs(self.stored))


@dataclass(frozen=True)
class Reassessment:
    # The first two may be a stranger's, of any form.
    release: object
    stored: Raw
    results: Results
    # `results` as JSON.
    fresh: Raw

    @cached_property
    def _applying(self) -> list[Correction]:
        return corrections_since(self.release, self.results)

    @cached_property
    def _reach(self) -> frozenset[str]:
        """No correction accounts for a part of the results that is missing altogether."""
        return frozenset(key for each in self._applying for key in each.reaches if key in self.stored)

    def unexplained(self, found: Iterable[Disagreement]) -> Iterator[Disagreement]:
        """Those beyond the reach of every later correction that bears on this project."""
        return (each for each in found if each.path[0] not in self._reach)

    @cached_property
    def changed(self) -> list[str]:
        """The top-level keys under which a number differs."""
        return [key for key, part in self.stored.items() if any(disagreements({key: part}, self.fresh))]

    @property
    def is_explained(self) -> bool:
        return self._reach.issuperset(self.changed)

    @cached_property
    def corrections(self) -> list[Correction]:
        """Those that can account for something that did change."""
        changed = {*self.changed, *(["notices"] if self.warnings else [])}
        return [each for each in self._applying if each.reaches & changed]

    @cached_property
    def heavier(self) -> list[Heavier]:
        return list(heavier(self.stored, self.fresh)) if self.changed else []

    @cached_property
    def warnings(self) -> list[Notice]:
        """Today's that the stored results lack, or lack at some places. Each is known by its opening words."""
        given: dict[str, set[str]] = defaultdict(set)
        for stored in _listed(self.stored, "notices"):
            match stored:
                case {"level": "warning", "text": str(text), "places": list(named)}:
                    given[_opening(text)].update(as_first_worded(place) for place in named if isinstance(place, str))
        found, moot = [], set() if "storey_shears" in self.stored else _about_sharing(self.results)
        for notice in (each for each in self.results.notices if each.level == "warning" and each.text not in moot):
            known = [given[text] for text in map(_opening, spellings(notice.text)) if text in given]
            places = [
                place
                for place in notice.places
                if all(each.isdisjoint(map(as_first_worded, spellings(place))) for each in known)
            ]
            if places or not known:
                found.append(notice.at(*places))
        return found


def _about_sharing(results: Results) -> set[Words]:
    """The warnings on how shear is shared, which say nothing against results that shared none."""
    if (lateral := results.lateral) is None or (plan := lateral.takedown.plan) is None:
        return set()
    found = list(cautions(lateral, list(filter(None, results.checks))))
    # A storey with no stiffness is news, unless that is for want of its members' sections.
    if any(x.elements.keys() - y.stiffness.members for x, y in zip(plan.floors, lateral.storeys, strict=False)):
        found += [notice for each in uncarried(lateral, []) for notice in each.notices]
    return {each.text for each in found}


def _opening(text: str) -> str:
    """The advice that follows may be reworded."""
    return re.split(r"\. (?=[A-ZÁÉÍÓÚ“])", as_first_worded(text), maxsplit=1)[0]


def as_first_worded(text: str) -> str:
    """So that a warning that was only reworded is neither new to an issued memo nor undecided again."""
    for now, first in _FIRST_WORDS.items():
        text = text if now in first and first in text else text.replace(now, first)
    return text


def heavier(stored: Raw, fresh: Raw) -> Iterator[Heavier]:
    """The figures that are more severe today. Items are matched by name. `stored` may be a stranger's, of any form."""
    force, line_load, pressure = (fresh["units"][key] for key in ("force", "line_load", "pressure"))
    moment = f"{force}·m"
    for kind in ("foundation", "members", "beams"):
        before = dict(_supports(stored, kind))
        for path, new in _supports(fresh, kind):
            old = before.get(path)
            yield from _of_part(path, "stress", old, new, pressure)
            yield from _of_loads(path, old, new, force)
            yield from _of_span(path, old, new, force, line_load)
            yield from _of_horizontal(path, old, new, force, moment)
            for key, unit in _FOOTING.items():
                yield from _figure(path, key, old, new, unit, "size")
            # Null is no uplift. A release that gave neither has the least combination to tell.
            for key in (key for key in ("uplift", "holding_weight") if old and key in old):
                yield from _compared((*path, key), force, "max", _number(old, key) or 0.0, new.get(key))
    yield from _of_ribs_and_walls(stored, fresh, force, line_load)
    yield from _of_roofs(stored, fresh, force, line_load)
    for name, old, new in _paired(stored, fresh, "floors"):
        for area, was, now in _paired(old, new, "areas"):
            yield from _of_loads(("floors", name, "areas", area), was, now, pressure)
            yield from _figure(("floors", name, "areas", area), "concentrated", was, now, force, "size")
        yield from _of_loads(("floors", name, "totals"), old and _part(old, "totals"), new["totals"], force)
    for name, old, new in _paired(stored, fresh, "seismic_weights"):
        yield from _compared(("seismic_weights", name), force, "size", _number(old, "weight"), new["weight"])
    for name, old, new in _paired(stored, fresh, "storey_shears"):
        for load, now in new["loads"].items():
            was, path = _part(_part(old, "loads"), load), ("storey_shears", name, load)
            for key, unit in {"shear": force, "torsion": moment, "accidental_torsion": moment}.items():
                yield from _figure(path, key, was, now, unit, "size")
    for name, old, new in _paired(stored, fresh, "checks"):
        yield from _of_check(("checks", name), old, new)


def greatest(found: Iterable[Heavier]) -> list[Heavier]:
    """In each part of the results, the load, the maximum and the minimum that changed by the greatest share."""
    chosen: dict[tuple[str, Sense], Heavier] = {}
    for each in found:
        key = each.path[0], each.sense
        # Among equals the last, which for a member is its lowest level.
        if key not in chosen or _rank(each) >= _rank(chosen[key]):
            chosen[key] = each
    return list(chosen.values())


def _rank(each: Heavier) -> tuple[bool, bool, float]:
    """The sets that govern the design come before the others."""
    return each.stored is not None, each.path[-1] in _GOVERNING, round(each.share, 6)


def _of_loads(path: Path, old: Raw | None, new: Raw, unit: str) -> Iterator[Heavier]:
    if old is None:
        # It may stand for others that are gone, so it cannot be taken for no heavier.
        for key in _GOVERNING:
            yield from _compared((*path, key), unit, "max", None, new.get(key))
        return
    for load in _LOAD_KEYS:
        # A type of load that is absent amounts to zero, but the first release gave only four on a footing.
        if load in old or path[0] != "foundation":
            yield from _compared((*path, load), unit, "size", _number(old, load) or 0.0, new.get(load))
    yield from _figure(path, "D_min", old, new, unit, "min")
    for key in _GOVERNING:
        yield from _figure(path, key, old, new, unit, "max")
    told = [(old.get(key), new.get(key)) for key in _GOVERNING]
    for name, ends in new["envelope"].items():
        was = _part(_part(old, "envelope"), name)
        if (was.get("max"), ends["max"]) not in told:
            yield from _figure((*path, "envelope", name), "max", was, ends, unit, "max")
        yield from _figure((*path, "envelope", name), "min", was, ends, unit, "min")


def _of_part(path: Path, key: str, old: Raw | None, new: Raw, unit: str) -> Iterator[Heavier]:
    for load in _part(new, key):
        yield from _figure((*path, key), load, _part(old, key), new[key], unit, "max" if load in _GOVERNING else "size")


def _of_span(path: Path, old: Raw | None, new: Raw, force: str, line_load: str) -> Iterator[Heavier]:
    for key in ("per_metre", "peak_per_metre", "equivalent_per_metre"):
        yield from _of_part(path, key, old, new, line_load)
    # By their order, since both ends may rest on one member.
    for was, now in zip(_listed(old, "reactions"), _listed(new, "reactions"), strict=False):
        for load in now if isinstance(was, dict) else ():
            yield from _figure((*path, "reactions", now["on"]), load, was, now, force, "size")


def _of_horizontal(path: Path, old: Raw | None, new: Raw, force: str, moment: str) -> Iterator[Heavier]:
    yield from _of_part(path, "shear", old, new, force)
    yield from _of_part(path, "overturning", old, new, moment)
    for name, now in _part(new, "horizontal").items():
        was, place = _part(_part(old, "horizontal"), name), (*path, "horizontal", name)
        for before, after in zip(_listed(was, "shear"), now["shear"], strict=False):
            yield from _figure(place, "shear", {"shear": before}, {"shear": after}, force, "max")
        yield from _figure(place, "overturning", was, now, moment, "max")


def _of_ribs_and_walls(stored: Raw, fresh: Raw, force: str, line_load: str) -> Iterator[Heavier]:
    ribs = {_name(each, 0): each for each in _listed(stored, "ribs") if isinstance(each, dict)}
    for rib in _listed(fresh, "ribs"):
        yield from _of_span(("ribs", _name(rib, 0)), ribs.get(_name(rib, 0)), rib, force, line_load)
    for name, old, new in _paired(stored, fresh, "wall_areas"):
        for key in ("area_x", "area_y"):
            yield from _figure(("wall_areas", name), key, old, new, "m²", "min")
    for name, old, new in _paired(stored, fresh, "cores"):
        for floor, was, now in _paired(old, new, "levels"):
            for key in now:
                sense: Sense = "max" if key in _GOVERNING else "size"
                yield from _figure(("cores", name, "levels", floor), key, was, now, force, sense)


def _of_roofs(stored: Raw, fresh: Raw, force: str, line_load: str) -> Iterator[Heavier]:
    for kind in (kind for kind in ("purlins", "girts", "trusses") if kind in stored):
        before = {_name(each, 0): each for each in _items(stored, kind)}
        for new in _items(fresh, kind):
            path, old = (kind, _name(new, 0)), before.get(_name(new, 0))
            if kind != "trusses":
                yield from _of_purlins(path, old, new, line_load)
                continue
            # By their order, since both ends may rest on one member.
            earlier = _listed(old, "reactions")
            for index, now in enumerate(new["reactions"]):
                was = earlier[index] if index < len(earlier) and isinstance(earlier[index], dict) else None
                yield from _of_ends((*path, "reactions", now["on"]), _part(was, "envelope"), now["envelope"], force)


def _of_purlins(path: Path, old: Raw | None, new: Raw, unit: str) -> Iterator[Heavier]:
    before = {str(each.get("kind")): each for each in (old, *_listed(old, "others")) if isinstance(each, dict)}
    for now in (new, *_listed(new, "others")):
        for way in ("normal", "along"):
            yield from _of_ends((*path, now["kind"], way), _part(before.get(now["kind"]), way), now[way], unit)


def _of_ends(path: Path, old: Raw, new: Raw, unit: str) -> Iterator[Heavier]:
    """Of two envelopes. With nothing stored, it may stand for another that is gone."""
    for name, ends in new.items():
        for end in _ENDS if name in old or not old else ():
            yield from _compared((*path, "envelope", name, end), unit, end, _number(_part(old, name), end), ends[end])


def _of_check(path: Path, old: Raw | None, new: Raw) -> Iterator[Heavier]:
    before, neutral = _part(old, "results"), NEUTRAL_IN_EARTHQUAKE if new.get("kind") == "earthquake" else ()
    for key, value in (each for each in new["results"].items() if each[0] not in neutral):
        if not isinstance(value, bool):
            yield from _figure((*path, "results"), key, before, new["results"], new["units"][key], _sense(key))
        elif before.get(key) is True and not value:
            yield Heavier((*path, "results", key), "", "min", True, False)
    for table, rows in (each for each in new["tables"].items() if each[0] not in neutral):
        earlier = _items(_part(old, "tables"), table)
        named = {row["name"]: row for row in earlier}
        for index, row in enumerate(rows):
            # A row's name may be in another language.
            was = named.get(row["name"]) or (earlier[index] if len(earlier) == len(rows) else None)
            for key in (key for key in row if key not in neutral):
                yield from _figure((*path, "tables", table, row["name"]), key, was, row, "", _sense(key))
    for key, points in _part(new, "curves").items():
        yield from _of_curve((*path, "curves", key), _listed(_part(old, "curves"), key), points)


def _of_curve(path: Path, old: list[Any], new: list[list[float]]) -> list[Heavier]:
    """The one ordinate that grew by the greatest share."""
    before = {f"{each[0]}": each[1] for each in old if isinstance(each, list) and len(each) == 2}
    grown = [each for x, y in new for each in _figure(path, f"{x}", before, {f"{x}": y}, "", "size")]
    return sorted(grown, key=lambda each: round(each.share, 6), reverse=True)[:1]


def _sense(key: str) -> Sense:
    return "size" if _WORSE_WHEN_LOWER.isdisjoint(key.split("_")) else "min"


def _figure(path: Path, key: str, old: Raw | None, new: Raw, unit: str, sense: Sense) -> Iterator[Heavier]:
    """Only where both have it: a figure that an earlier release did not give has not grown."""
    if (stored := _number(old, key)) is not None:
        yield from _compared((*path, key), unit, sense, stored, _number(new, key))


def _compared(path: Path, unit: str, sense: Sense, stored: float | None, fresh: float | None) -> Iterator[Heavier]:
    was = stored or 0.0
    if fresh is None or _is_close(was, fresh):
        return
    if {"size": abs(fresh) > abs(was) or fresh * was < 0, "max": fresh > was, "min": fresh < was}[sense]:
        yield Heavier(path, unit, sense, stored, fresh)


def _supports(results: Raw, kind: str) -> Iterator[tuple[Path, Raw]]:
    for item in _items(results, kind):
        if kind == "foundation":
            yield (kind, item["name"]), item
        # The plan's beams repeat their names from floor to floor.
        for level in _items(item, "levels"):
            yield (kind, item["name"], "levels", level["name"]), level


def _paired(old: Raw | None, new: Raw, key: str) -> Iterator[tuple[str, Raw | None, Raw]]:
    before = {item["name"]: item for item in _items(old, key)}
    return ((item["name"], before.get(item["name"]), item) for item in _items(new, key))


def _listed(holder: Raw | None, key: str) -> list[Any]:
    items = holder.get(key) if holder else None
    return items if isinstance(items, list) else []


def _items(holder: Raw | None, key: str) -> list[Raw]:
    return [item for item in _listed(holder, key) if isinstance(item, dict) and isinstance(item.get("name"), str)]


def _part(holder: Raw | None, key: str) -> Raw:
    part = holder.get(key) if holder else None
    return part if isinstance(part, dict) else {}


def _number(holder: Raw | None, key: str) -> float | None:
    value = holder.get(key) if holder else None
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return float(value) if value is not None and is_number and abs(value) < 1e30 else None
