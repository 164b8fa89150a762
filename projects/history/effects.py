"""How two sets of results differ, area by area and member by member. Nothing is calculated again."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import Any, Literal

from django.utils.translation import gettext as _

from loads.document import EARTHQUAKE, GRAVITY, LOAD_TYPES, WHOLE_LOADS, WIND, LoadType
from loads.numbers import PRESSURE, SOIL_PRESSURE, SYSTEMS, factor
from loads.results import NEUTRAL_IN_EARTHQUAKE
from loads.roofs import KINDS
from loads.rules import root_of
from projects.history.matching import Names, Raw, Renames
from projects.history.phrases import result_label
from projects.history.shifts import Shift, shift

Pair = tuple[Raw | None, Raw | None]
# The label of each figure, and its unit or the key of that in the results' `units`. A key with a dot is a part's.
Columns = Mapping[str, tuple[str, str]]


@dataclass(frozen=True)
class Effect:
    """On an area, a floor, a check, or one level of a member."""

    name: str
    floor: str
    # What it was called, if that was something else.
    former_name: str
    state: Literal["changed", "added", "removed"]
    # By the section's columns, changed or not.
    shifts: Mapping[str, Shift]
    # Changed figures that have no column: a check's, or lesser ones where no column shows the change.
    others: Sequence[Shift]

    @property
    def increased(self) -> bool:
        return any(each.increased for each in (*self.shifts.values(), *self.others))


@dataclass(frozen=True)
class Section:
    key: str
    title: str
    rows: list[Effect]

    @property
    def has_levels(self) -> bool:
        """Whether a member has a row for each of its floors."""
        return self.key in {"members", "horizontal", "beams", "cores"}

    @property
    def columns(self) -> dict[str, Shift]:
        """Those in which some row has a figure, each with a shift that gives its label and unit."""
        used = {key for row in self.rows for key, each in row.shifts.items() if each.before or each.after}
        return {key: each for key, each in self.rows[0].shifts.items() if key in used}


def effects(old_document: Raw, old_results: Raw, new_document: Raw, new_results: Raw) -> list[Section]:
    """The sections in which something changed, with the rows that did, in the newer results' units."""
    renames, sides = Renames(old_document, new_document), _Sides(old_results, new_results)
    floors = sides.pairs("floors", renames.floors)
    on_area = {"area": (_("Area"), "m²"), **_loads("pressure"), "concentrated": (_("Concentrated load"), "force")}
    areas = [
        sides.effect(pair, on_area, floor=_name(floor))
        for floor in floors
        for pair in _inner_pairs(floor, "areas", renames.areas(_name(floor[::-1])))
    ]
    on_floor = {"area": (_("Area"), "m²"), **_loads("force")}
    totals = [sides.effect(_totals(floor), on_floor) for floor in floors]
    whole = ({**old_results, "name": _("Building")}, {**new_results, "name": _("Building")})
    on_footing = {"footing_area": (_("Area"), "m²"), "footing_width": (_("Width"), "m")}
    members = renames.members | renames.on_plan
    on_level = {"tributary": (_("Tributary area"), "m²"), **_loads("force")}
    on_wall = {"stress.service": (f"{_('Service')}, {_('axial stress')}", "stress")}
    on_wall["stress.factored"] = f"{_('Factored')}, {_('axial stress')}", "stress"
    on_span = {
        f"equivalent_per_metre.{load.value}": (f"{load.label}, {_('equivalent per metre')}", "line_load")
        for load in GRAVITY
    }
    on_storey = {f"area_{x}": (_("Area of walls along %(way)s") % {"way": x.upper()}, "m²") for x in "xy"}
    on_storey |= {f"ratio_{x}": (_("Along %(way)s, over the floor's") % {"way": x.upper()}, "%") for x in "xy"}
    storeys = sides.pairs("wall_areas", renames.floors) if sides.have("wall_areas") else []
    footings = [pair for pair in sides.pairs("foundation", members) if any(map(_is_sized, pair))]
    weights, on_weight = sides.pairs("seismic_weights", renames.floors), {"weight": (_("Weight"), "force")}
    checks = sides.pairs("checks", renames.checks)
    if any(each and each["kind"] == "earthquake" for pair in checks for each in pair):
        weights.append((_above_base(old_results), _above_base(new_results)))
    found = [
        ("areas", _("Areas"), areas),
        ("members", _("Members"), sides.levels("members", members, renames.floors, on_level | on_wall)),
        ("horizontal", _("Horizontal forces"), sides.horizontal(members, renames.floors)),
        ("beams", _("Beams of the plan"), sides.levels("beams", renames.on_plan, renames.floors, on_level | on_span)),
        ("ribs", _("Ribs"), sides.ribs(floors, renames, {"length": (_("Length"), "m"), **on_span})),
        (
            "cores",
            _("Cores"),
            sides.levels("cores", {}, renames.floors, _loads("force")) if sides.have("cores") else [],
        ),
        ("purlins", _("Purlins"), sides.purlins("purlins", floors, renames)),
        ("girts", _("Girts"), sides.purlins("girts", floors, renames)),
        ("trusses", _("Reactions of the trusses"), sides.trusses(floors, renames)),
        ("wall_areas", _("Area of walls"), [sides.effect(pair, on_storey) for pair in storeys]),
        ("checks", _("Checks"), [_check(pair, old_document, new_document) for pair in checks]),
        ("storeys", _("Forces by storey"), sides.storeys(checks, renames.floors)),
        ("totals", _("Totals"), [*totals, sides.effect(_totals(whole), on_floor)]),
        ("footings", _("Footings"), [sides.effect(pair, on_footing) for pair in footings]),
        ("uplift", _("Uplift"), sides.uplift(members)),
        ("seismic", _("Seismic weight"), [sides.effect(pair, on_weight) for pair in weights]),
        ("centres", _("Centres of mass and of rigidity"), sides.centres(renames.floors)),
    ]
    return [Section(key, title, kept) for key, title, rows in found if (kept := [row for row in rows if row])]


def _loads(unit: str) -> dict[str, tuple[str, str]]:
    loads = {load.value: str(load.label) for load in WHOLE_LOADS}
    return {key: (label, unit) for key, label in (loads | {"service": _("Service"), "factored": _("Factored")}).items()}


def _name(pair: Pair) -> str:
    return str((pair[1] or pair[0] or {})["name"])


def _totals(pair: Pair) -> Pair:
    old, new = (each and {"name": each["name"], **each["totals"]} for each in pair)
    return old, new


def _above_base(results: Raw) -> Raw | None:
    weights = [each["weight"] for each in results["seismic_weights"] if each.get("above_base", True)]
    return {"name": _("Seismic weight above the base"), "weight": sum(weights)} if weights else None


def _horizontal(level: Raw) -> dict[str, float | None]:
    found = {f"{key} {x}": size for key in ("shear", "overturning") for x, size in level.get(key, {}).items()}
    sets = level.get("horizontal", {}).values()
    return found | {"greatest": max((size for each in sets for size in each["shear"]), default=None)}


def _storeys(check: Raw | None, way: str, results: Raw) -> list[Raw]:
    """Without wind's row for the ground, whose name is in some language."""
    rows = check.get("tables", {}).get(f"storeys_{way}", ()) if check else ()
    return [row for row in rows if any(row["name"] == floor["name"] for floor in results["floors"])]


def _centres(results: Raw) -> list[Raw]:
    found: dict[str, dict[str, Any]] = {floor["name"]: {"name": floor["name"]} for floor in results["floors"]}
    for kind in ("seismic_weights", "storey_shears"):
        for each in results[kind]:
            found[each["name"]].update(zip((f"{kind} x", f"{kind} y"), each["centre"] or (), strict=False))
    return list(found.values())


def _extremes(envelope: Raw, prefix: str = "") -> dict[str, float]:
    """Over every set of combinations. A least that still presses is no worse for being greater."""
    ends = envelope.values()
    return {f"{prefix}max": max(x["max"] for x in ends), f"{prefix}min": min(0.0, *(x["min"] for x in ends))}


def _purlins(item: Raw | None) -> list[Raw]:
    return [
        {"name": each["kind"], **_extremes(each["normal"]), **_extremes(each["along"], "along ")}
        for each in ((item, *item.get("others", ())) if item else ())
    ]


def _if_any(effect: Effect | None) -> Effect | None:
    """An item that came or went with none of these figures has no row."""
    return effect if effect and any(each.changed for each in effect.shifts.values()) else None


def _is_sized(footing: Raw | None) -> bool:
    return bool(footing and footing.get("footing_area"))


def _pairs(old: Sequence[Raw], new: Sequence[Raw], names: Names) -> list[Pair]:
    """In the new order, and then those that are gone."""
    # Where two claim a name, the one that the documents follow comes last, and wins.
    claims = {names.get(each["name"], each["name"]): each for each in sorted(old, key=lambda e: e["name"] in names)}
    pairs: list[Pair] = [(claims.get(each["name"]), each) for each in new]
    kept = {id(was) for was, _now in pairs}
    return pairs + [(each, None) for each in old if id(each) not in kept]


def _inner_pairs(holders: Pair, kind: str, names: Names) -> list[Pair]:
    old, new = (each[kind] if each else () for each in holders)
    return _pairs(old, new, names)


def _effect(pair: Pair, floor: str, shifts: Mapping[str, Shift], others: Sequence[Shift]) -> Effect | None:
    old, new = pair
    if old and new and not others and not any(each.changed for each in shifts.values()):
        return None
    former = old["name"] if old and old["name"] != _name(pair) else ""
    return Effect(
        _name(pair), floor, former, "changed" if old and new else "added" if new else "removed", shifts, others
    )


class _Sides:
    def __init__(self, old: Raw, new: Raw) -> None:
        self.old, self.new = old, new
        self._units = [each["units"] | {"moment": f"{each['units']['force']}·m"} for each in (old, new)]

    def pairs(self, kind: str, names: Names) -> list[Pair]:
        return _pairs(self.old.get(kind, ()), self.new.get(kind, ()), names)

    def have(self, kind: str) -> bool:
        """What an earlier release did not give is not new in the building."""
        return kind in self.old and kind in self.new

    @property
    def _share_shear(self) -> bool:
        return self.have("storey_shears") and bool(self.old["storey_shears"] or self.new["storey_shears"])

    def ribs(self, floors: Sequence[Pair], renames: Renames, columns: Columns) -> Iterator[Effect | None]:
        for floor in floors if self.have("ribs") else ():
            old, new = (
                [{**rib, "name": rib["area"]} for rib in results["ribs"] if own and rib["floor"] == own["name"]]
                for results, own in zip((self.old, self.new), floor, strict=True)
            )
            for pair in _pairs(old, new, renames.areas(_name(floor[::-1]))):
                yield self.effect(pair, columns, _name(floor))

    def _on_floors(self, kind: str, floor: Pair, names: Names) -> list[Pair]:
        old, new = (
            [each for each in results.get(kind, ()) if own and each["floor"] == own["name"]]
            for results, own in zip((self.old, self.new), floor, strict=True)
        )
        return _pairs(old, new, names)

    def purlins(self, kind: str, floors: Sequence[Pair], renames: Renames) -> Iterator[Effect | None]:
        columns = {"max": (_("Greatest, inwards"), "line_load"), "min": (_("Greatest, outwards"), "line_load")}
        columns["along max"] = _("Along the slope") if kind == "purlins" else _("Vertical"), "line_load"
        for floor in floors if self.old.get(kind) or self.new.get(kind) else ():
            for roof in self._on_floors(kind, floor, renames.areas(_name(floor[::-1]))):
                for pair in _pairs(_purlins(roof[0]), _purlins(roof[1]), {}):
                    old, new = (each and {**each, "name": f"{_name(roof)} · {KINDS[each['name']]}"} for each in pair)
                    yield self.effect((old, new), columns, _name(floor))

    def trusses(self, floors: Sequence[Pair], renames: Renames) -> Iterator[Effect | None]:
        columns = {"max": (_("Greatest combination"), "force"), "min": (_("Uplift"), "force")}
        for floor in floors:
            for truss in self._on_floors("trusses", floor, renames.on_plan):
                for pair in zip_longest(*(each["reactions"] if each else () for each in truss)):
                    name = f"{_name(truss)} · {(pair[1] or pair[0])['on']}"
                    old, new = (each and {"name": name, **_extremes(each["envelope"])} for each in pair)
                    yield self.effect((old, new), columns, _name(floor))

    def uplift(self, names: Names) -> Iterator[Effect | None]:
        columns = {"uplift": (_("Uplift"), "force"), "holding_weight": (_("Weight that holds it down"), "force")}
        for pair in self.pairs("foundation", names):
            # An earlier release did not give it.
            if all("uplift" in each for each in pair if each) and any(each and each["uplift"] for each in pair):
                old, new = (each and {**each, **{key: each[key] or 0.0 for key in columns}} for each in pair)
                yield self.effect((old, new), columns)

    def levels(self, kind: str, names: Names, floors: Names, columns: Columns) -> Iterator[Effect | None]:
        return (self.effect(pair, columns, floor) for pair, floor in self._levels(kind, names, floors))

    def _levels(self, kind: str, names: Names, floors: Names) -> Iterator[tuple[Pair, str]]:
        """Each under its member's name, with its floor's."""
        for member in _pairs(_joined(self.old.get(kind, ())), _joined(self.new.get(kind, ())), names):
            for level in _inner_pairs(member, "levels", floors):
                old, new = (at and of and {**at, "name": of["name"]} for at, of in zip(level, member, strict=True))
                yield (old, new), _name(level)

    def horizontal(self, names: Names, floors: Names) -> Iterator[Effect | None]:
        if not self._share_shear:
            return
        kinds = {"shear": (_("Shear"), "force"), "overturning": (_("Overturning"), "moment")}
        columns = {
            f"{key} {load.value}": (f"{label}, {load.value}", unit)
            for key, (label, unit) in kinds.items()
            for load in (*EARTHQUAKE, *WIND)
        }
        columns["greatest"] = _("Greatest combined shear"), "force"
        for pair, floor in self._levels("members", names, floors):
            old, new = (each and {"name": each["name"], **_horizontal(each)} for each in pair)
            yield _if_any(self.effect((old, new), columns, floor))

    def storeys(self, checks: Sequence[Pair], floors: Names) -> Iterator[Effect | None]:
        columns = {"force": (_("Force"), "force"), "shear": (_("Shear"), "force")}
        columns |= {"moment": (_("Overturning"), "moment"), "torsion": (_("Accidental torsion"), "moment")}
        for check, way in ((check, way) for check in checks for way in "xy"):
            for row in _pairs(_storeys(check[0], way, self.old), _storeys(check[1], way, self.new), floors):
                old, new = (each and {**each, "name": f"{_name(check)} · {way.upper()}"} for each in row)
                yield self.effect((old, new), columns, _name(row))

    def centres(self, floors: Names) -> Iterator[Effect | None]:
        """Only where there is wind or earthquake to act on them."""
        if not self._share_shear:
            return
        labels = {"seismic_weights": _("Centre of mass"), "storey_shears": _("Centre of rigidity")}
        columns = {f"{key} {x}": (f"{label}, {x.upper()}", "place") for key, label in labels.items() for x in "xy"}
        for pair in _pairs(_centres(self.old), _centres(self.new), floors):
            yield _if_any(self.effect(pair, columns))

    def effect(self, pair: Pair, columns: Columns, floor: str = "") -> Effect | None:
        shifts = {}
        for key, (label, unit) in columns.items():
            shifts[key] = self._shift(label, *_figures(pair, key), unit)
        hidden = pair[0] and pair[1] and "D" in columns and not any(each.changed for each in shifts.values())
        others = self._lesser(pair[0] or {}, pair[1] or {}, columns["D"][1]) if hidden and pair[0] != pair[1] else ()
        return _effect(
            pair, floor, shifts, [each for each in (*others, *self._reactions(pair, shifts)) if each.changed]
        )

    def _reactions(self, pair: Pair, shifts: Mapping[str, Shift]) -> Iterator[Shift]:
        """Those that do not go the way of the whole load, as when it moves along the span."""
        old, new = (each.get("reactions", ()) if each else () for each in pair)
        for was, now in zip(old, new, strict=True) if len(old) == len(new) and old != new else ():
            for load in (load for load in WHOLE_LOADS if was.get(load) != now.get(load)):
                label = f"{load.label}, " + _("reaction on %(name)s") % {"name": now["on"]}
                own, whole = self._shift(label, was.get(load, 0.0), now.get(load, 0.0), "force"), shifts.get(load)
                if not whole or (own.increased, own.decreased) != (whole.increased, whole.decreased):
                    yield own

    def _lesser(self, old: Raw, new: Raw, unit: str) -> Iterator[Shift]:
        labels = {"D_min": _("Least dead load"), "Wa": _("Instantaneous live load"), "W": _("Mean live load")}
        for key, label in labels.items():
            yield self._shift(label, old.get(key), new.get(key), unit)
        for key, label in {"per_metre": _("mean per metre"), "peak_per_metre": _("greatest per metre")}.items():
            for load, value in new.get(key, {}).items():
                yield self._shift(f"{LoadType(load).label}, {label}", old.get(key, {}).get(load), value, "line_load")
        for name, ends in new.get("envelope", {}).items():
            if was := old.get("envelope", {}).get(name):
                for end, label in {"max": _("Greatest combination"), "min": _("Least combination")}.items():
                    yield self._shift(f"{label} ({ends[f'{end}_by']})", was[end], ends[end], unit)

    def _shift(self, label: str, old: float | None, new: float | None, unit: str) -> Shift:
        if unit == "%":
            return Shift(label, unit, old and 100 * old, new and 100 * new)
        if unit == "place":
            # To the millimetre, since any change of load moves a centre a little.
            return Shift(label, "m", old and round(old, 3), new and round(new, 3), is_neutral=True)
        if unit == "stress":
            system = next(each for each in SYSTEMS if PRESSURE.unit(each) == self.new["units"]["pressure"])
            own, unit = self._shift(label, old, new, "pressure"), SOIL_PRESSURE.unit(system)
            ratio = factor(own.unit, unit) or 1.0
            return Shift(label, unit, own.before and own.before * ratio, own.after and own.after * ratio)
        return shift(label, old, self._units[0].get(unit, unit), new, self._units[1].get(unit, unit))


def _figures(pair: Pair, key: str) -> tuple[float | None, float | None]:
    part, _dot, key = key.rpartition(".")
    if part:
        # An earlier release may lack it.
        is_lacking = any(each and part not in each for each in pair)
        old, new = (each[part][key] if each and not is_lacking else None for each in pair)
    else:
        # A type of load that nobody entered is absent, and amounts to zero.
        old, new = (each.get(key, 0.0 if key in LOAD_TYPES else None) if each else None for each in pair)
    return old, new


def _joined(members: Sequence[Raw]) -> list[Raw]:
    """One for each name, since the plan's beams are listed floor by floor."""
    levels: dict[str, list[Raw]] = {}
    for member in members:
        levels.setdefault(member["name"], []).extend(member["levels"])
    return [{"name": name, "levels": each} for name, each in levels.items()]


def _check(pair: Pair, old_document: Any, new_document: Any) -> Effect | None:
    old, new = (_results(*each) for each in zip(pair, (old_document, new_document), strict=True))
    shifts, neutral = [], NEUTRAL_IN_EARTHQUAKE if pair[1] and pair[1]["kind"] == "earthquake" else ()
    for key, (label, value, unit) in new.items():
        # Under another code, a result of the same key may measure something else.
        is_alike = key in old and (old[key][2] == unit or (unit and old[key][2] and factor(old[key][2], unit)))
        _label, was, old_unit = old.pop(key) if is_alike else (label, None, unit)
        shifts.append(replace(shift(label, was, old_unit, value, unit), is_neutral=key in neutral))
    shifts += [Shift(label, unit, value, None) for label, value, unit in old.values()]
    return _effect(pair, "", {}, [each for each in shifts if each.changed])


def _results(check: Raw | None, document: dict[str, Any]) -> dict[str, tuple[str, float, str]]:
    if check is None:
        return {}
    node = next(each for each in root_of(document).items("checks") if each.raw["name"] == check["name"])
    return {key: (result_label(node, key), value, check["units"][key]) for key, value in check["results"].items()}
