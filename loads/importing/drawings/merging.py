"""A drawing's plans into a project. What the project has keeps its names, uses, build-ups and loads."""

import itertools
import json
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import shapely
from shapely import Polygon
from shapely.affinity import translate
from shapely.geometry.base import BaseGeometry

from loads.calculation import heading
from loads.document import MOST_AXES, ColumnSection, refusal
from loads.importing.draft import Raw, same, without
from loads.importing.drawings.axes import Placed, names_of, once_each
from loads.importing.drawings.existing import KINDS, Existing, Item
from loads.importing.drawings.recognising import Found
from loads.importing.drawings.slabs import reach_of, tidy
from loads.importing.reading import Role
from loads.messages import Text, Words
from loads.numbers import figure
from loads.plan import (
    SAME,
    Grid,
    Point,
    common,
    coordinates,
    in_capitals,
    less,
    member_name,
    near_pairs,
    rings_of,
    solids_in,
    union,
)

# In metres: how far a member may have moved and still be the same one, and a column lie from the one above.
_MOVED, _ABOVE = 1.5, 0.4
_OVERHANGS = [f"overhang_{side}" for side in ("left", "right", "bottom", "top")]
_SECTION = ColumnSection("")


class Change(NamedTuple):
    words: Words
    # Where it was, and where it is. Either may be empty.
    was: tuple[Point, ...]
    now: tuple[Point, ...]


class Merger:
    """`found` has the plan of each floor that the drawing gives, in the project's coordinates as they were."""

    def __init__(self, document: Raw, old: Existing, found: Mapping[int, Found], roles: Collection[Role]) -> None:
        self._document, self._old, self._roles = document, old, roles
        self._floors, self._convention = document["floors"], heading(document)[1]
        self._plan = document["plan"] = document.get("plan") or {}
        self._axes = self._grid(found)
        # What is added to the coordinates that the project had.
        self.shift = (-self._axes[0][0].place, -self._axes[1][0].place) if self._axes else (0.0, 0.0)
        shifted = {id(each): each.shifted(self.shift) for each in found.values()}
        self.found = {floor: shifted[id(each)] for floor, each in found.items()}
        self.changes: dict[int, list[Change]] = {floor: [] for floor in found}
        self.missing = 0

    def _grid(self, found: Mapping[int, Found]) -> tuple[list[Placed], list[Placed]] | None:
        """The floors that are not in the drawing still go by the project's."""
        xs, ys = (once_each(axis for each in found.values() for axis in getattr(each, way)) for way in ("xs", "ys"))
        if not xs or (self._old.grid.xs and len(found) < len(self._floors)):
            return None
        if max(len(xs), len(ys)) > MOST_AXES:
            raise refusal(Text("The axes' layers have more than {most} lines one way. Choose others.", most=MOST_AXES))
        return xs, ys

    def merge(self, *, keeps_missing: bool) -> None:
        floors = range(len(self._floors))
        members = [
            {kind: [x.shifted(self.shift) for x in own] for kind, own in self._old.members(at).items()} for at in floors
        ]
        grid = self._write_grid()
        names = _ColumnNames(grid, [each["columns"] for each in members])
        for floor, found in self.found.items():
            for kind, drawn in _items_of(found).items():
                if kind in self._roles or drawn:
                    members[floor][kind] = self._matched(floor, kind, members[floor][kind], drawn, keeps_missing)
            members[floor]["columns"] = names.given(members[floor]["columns"])
        lists = {kind: [list(map(_raw_of, each[kind])) for each in members] for kind in KINDS}
        lists["openings"] = [self._openings(floor) for floor in floors]
        for floor in floors:
            self._place_areas(floor)
        for kind, by_floor in lists.items():
            self._plan[kind] = list(_in_ranges(by_floor, [floor["name"] for floor in self._floors]))
        self._write_frame(grid)
        self._keep_places()

    def _write_grid(self) -> Grid:
        if self._axes is None:
            return self._old.grid
        for way, own, names in zip("xy", self._axes, names_of(*self._axes), strict=True):
            places = [round(axis.place - own[0].place, 3) for axis in own]
            self._plan[f"{way}_spacings"] = " ".join(
                f"{b - a:.3f}".rstrip("0").rstrip(".") for a, b in itertools.pairwise(places)
            )
            self._plan.pop(f"{way}_axes", None)
            self._plan |= {f"{way}_axes": " ".join(names)} if names else {}
        for framing in (self._plan, *self._floors):
            for key in framing.keys() & _OVERHANGS:
                del framing[key]
        bare = {key: value for key, value in self._plan.items() if key.endswith(("_axes", "_spacings"))}
        return Existing(without(self._document, "floors", "members") | {"plan": bare}).grid

    def _write_frame(self, grid: Grid) -> None:
        if self._plan.get("frame") != "flat_slab":
            self._plan["frame"] = "drawn"
        elif grid.xs:
            last = grid.name((len(grid.xs) - 1, len(grid.ys) - 1))
            self._plan["columns"].insert(0, {"at": f"{grid.name((0, 0))}:{last}", "removed": True})
        for key in [key for key in (*KINDS, "openings") if not self._plan[key]]:
            del self._plan[key]

    def _matched(self, floor: int, kind: str, old: list[Item], drawn: list[Item], keeps_missing: bool) -> list[Item]:
        pairs, changes = _pairs(old, drawn), self.changes[floor]
        found = []
        for index, item in enumerate(drawn):
            if (was := old[pairs[index]] if index in pairs else None) is None:
                changes += [Change(Text("{member} is new.", member=_title(kind, item)), (), item.points)] if old else []
            found.append(self._revised(kind, was, item, changes) if was else item)
        for item in (item for index, item in enumerate(old) if index not in pairs.values()):
            # A beam of the grid goes from crossing to crossing, and the drawing's runs on.
            if kind == "columns" or not any(_lies_along(item, each, 0.03) for each in drawn):
                self.missing += 1
                found += [item] if keeps_missing else []
                gone = Change(Text("{member} is no longer in the drawing.", member=_title(kind, item)), item.points, ())
                changes += [] if keeps_missing else [gone]
        return found

    def _revised(self, kind: str, was: Item, now: Item, changes: list[Change]) -> Item:
        is_reversed = was.line.way[0] * now.line.way[0] + was.line.way[1] * now.line.way[1] < 0
        points = now.points[::-1] if is_reversed else now.points
        fields = without(was.fields, "angle") | now.fields
        fields |= {"name": was.fields["name"]} if kind != "beams" and "name" in was.fields else {}
        if (distance := max(map(math.dist, was.points, points))) <= SAME:
            points = was.points
        elif kind == "columns" or not _lies_along(was, now, SAME) or "id" in was.fields:
            text = Text(
                "{member} has moved by {distance} m.", member=_title(kind, was), distance=figure(round(distance, 3))
            )
            changes.append(Change(text, was.points, points))
        sections = [each.fields.get("section") for each in (was, now)]
        if all(sections) and len({_SECTION.read(each, self._convention) for each in sections}) == 1:
            fields["section"] = sections[0]
        elif all(sections):
            text = Text("{member} was {was}, and is {now}.", member=_title(kind, was), was=sections[0], now=sections[1])
            changes.append(Change(text, (), points))
        # Its doors stay where they are.
        further = was.line.along(points[0])
        apertures = {key: [x._replace(start=x.start - further) for x in own] for key, own in was.apertures.items()}
        return Item(points, fields, apertures)

    def _openings(self, floor: int) -> list[Raw]:
        own = [(raw, translate(shape, *self.shift)) for raw, shape in self._old.openings(floor)]
        if (found := self.found.get(floor)) and ("openings" in self._roles or found.openings):
            own = [(next((raw for raw, was in own if was.intersects(x)), {}), x) for x in found.openings]
        return [raw | {"polygon": _polygon_text(part)} for raw, shape in own for part in solids_in(shape)]

    def _place_areas(self, floor: int) -> None:
        areas = self._floors[floor].setdefault("areas", [])
        old = {number: translate(shape, *self.shift) for number, shape in self._old.areas(floor).items()}
        holes = union([translate(shape, *self.shift) for _, shape in self._old.openings(floor)])
        if floor in self.found and not old:
            _give_slabs(areas, self.found[floor].slabs)
            return
        whole = (
            union([*old.values(), common(holes, translate(self._old.frames[floor].outline, *self.shift))])
            if old
            else holes
        )
        slab = self._slab(floor, whole) if floor in self.found else whole
        is_same = less(slab, whole).area + less(whole, slab).area < 0.02
        if not old or (is_same and not any(self.shift) and (self._axes is None or _are_in_metres(areas))):
            return
        if floor in self.found and not is_same:
            text = Text("The slab had {was} m², and has {now} m².", was=figure(whole.area, 1), now=figure(slab.area, 1))
            self.changes[floor].append(Change(text, (), ()))
        _reshape(areas, old, slab)

    def _slab(self, floor: int, was: BaseGeometry) -> BaseGeometry:
        """With no outline in the drawing, it follows the members and keeps its cantilevers and its voids."""
        found = self.found[floor]
        if found.has_drawn_slabs or not found.slabs:
            return union(found.slabs) if found.slabs else was
        frame = self._old.frames[floor]
        lines = [*(x.line for x in frame.beams), *(x.line for x in frame.walls)]
        reach = translate(union(reach_of(lines, [x.position for x in frame.columns]) or [Polygon()]), *self.shift)
        if reach.is_empty:
            return was
        return union([less(union(found.slabs), less(reach, was)), less(was, reach)])

    def _keep_places(self) -> None:
        """What stands on the plan stays where it is, and what names a member still names that one."""
        placed = [item for key in ("loads", "underlays") for item in self._plan.get(key, ()) if item.get("at")]
        new = Existing(self._document | {"plan": without(self._plan, "loads", "transfers"), "members": []})
        for item in placed:
            item["at"] = self._old.pinned(item["at"], self.shift, new.places.landmarks)
        loaded = [member for member in self._document.get("members", ()) if member.get("on_plan")]
        if not (loaded or self._plan.get("transfers")):
            return
        self._document["members"] = [
            each for member in self._document.get("members", ()) for each in self._followed(member, new)
        ]
        floors = range(len(self._floors))
        for transfer, places in zip(self._plan.get("transfers", ()), self._old.places.transfers, strict=True):
            if places.member and places.shares:
                names = {
                    x: next(iter(self._names(x, floors, new).values()), x) for x in (places.member, *places.shares)
                }
                if any(in_capitals(now) != was for was, now in names.items()):
                    transfer["member"] = names[places.member]
                    transfer["to"] = "; ".join(f"{names[x]} {100 * share:.6g}%" for x, share in places.shares.items())

    def _followed(self, member: Raw, new: Existing) -> Iterator[Raw]:
        """A member that is given loads by name, under each name that it now has."""
        floors = [floor["name"] for floor in self._floors]
        names = self._names(member["name"], range(len(floors)), new) if member.get("on_plan") else {}
        if len(set(names.values())) < 2:
            yield member | {"name": next(iter(names.values()), member["name"])}
            return
        carries: dict[str, list[Raw]] = {name: [] for name in names.values()}
        for carry in member.get("carries", ()):
            ends = [floors.index(x) for x in (carry.get("floor"), carry.get("to_floor")) if x in floors]
            if not ends:
                next(iter(carries.values())).append(carry)
            for floor in range(min(ends), max(ends) + 1) if ends else ():
                own = carries[names.get(floor) or next(iter(carries))]
                own.append(without(carry, "id", "to_floor") | {"floor": floors[floor]})
        listed = [(name, own) for name, own in carries.items() if own or member.get("kind") or member.get("worked")]
        yield from (without(member, "id") | {"name": name, "carries": own} for name, own in listed)

    def _names(self, name: str, floors: range, new: Existing) -> dict[int, str]:
        """By each floor that had a member of this name, the one that it has now."""
        found, key = {}, member_name(name, self._old.places.landmarks)
        for floor in floors:
            if points := {in_capitals(x): own for x, own in self._old.named(floor).items()}.get(key):
                now = new.named(floor)
                pairs = _pairs([Item(each) for each in now.values()], [Item(points).shifted(self.shift)])
                if 0 not in pairs:
                    cause = Text(
                        "“{name}” has loads or a transfer of its own, and is not in the drawing. Move those first, or "
                        "keep the members that the drawing lacks.",
                        name=name,
                    )
                    raise refusal(cause)
                found[floor] = list(now)[pairs[0]]
        return found


def _items_of(found: Found) -> dict[str, list[Item]]:
    def fields(**own: object) -> Raw:
        return {key: value for key, value in own.items() if value}

    columns = [
        Item((x.point,), fields(name=x.name, section=x.section, angle=x.degrees and f"{x.degrees:g} deg"))
        for x in found.columns
    ]
    lines = [
        (x.is_wall, Item((x.line.start, x.line.end), fields(name=x.name, section=x.section))) for x in found.members
    ]
    return {
        "columns": columns,
        "beams": [item for is_wall, item in lines if not is_wall],
        "walls": [item for is_wall, item in lines if is_wall],
    }


def _pairs(old: Sequence[Item], new: Sequence[Item]) -> dict[int, int]:
    """For each new one that is an old one, by their indices. The nearest are paired first."""

    def shapes(items: Sequence[Item]) -> list[BaseGeometry]:
        return [each.line.shape if each.points[1:] else shapely.Point(each.points[0]) for each in items]

    costs = []
    for one, other in near_pairs(drawn := shapes(new), had := shapes(old), _MOVED):
        now, was = new[one], old[other]
        is_alike = len(now.points) == len(was.points)
        if is_alike and (not now.points[1:] or _lies_along(now, was, _MOVED) or _lies_along(was, now, _MOVED)):
            aside = abs(was.line.across(now.line.middle)) if now.points[1:] else 0.0
            costs.append((10 * aside + drawn[one].hausdorff_distance(had[other]), one, other))
    found, taken = dict[int, int](), set[int]()
    for _, one, other in sorted(costs):
        if one not in found and other not in taken:
            found[one] = other
            taken.add(other)
    return found


def _lies_along(item: Item, other: Item, within: float) -> bool:
    """For the most part."""
    start, end = sorted(map(other.line.nearest, item.points))
    return end - start > 0.6 * item.line.length and all(abs(other.line.across(x)) <= within for x in item.points)


def _title(kind: str, item: Item) -> Words:
    place = item.fields.get("name") or ":".join(map(coordinates, item.points))
    return {
        "columns": Text("The column {name}", name=place),
        "beams": Text("The beam {name}", name=place),
        "walls": Text("The wall {name}", name=place),
    }[kind]


class _ColumnNames:
    """A column goes on down the building under one name."""

    def __init__(self, grid: Grid, floors: Sequence[Sequence[Item]]) -> None:
        self._grid = grid
        self._points = {each.fields["name"]: each.points[0] for own in floors for each in own}
        self._numbers = (f"{'P' if grid.xs else 'C'}{number}" for number in itertools.count(1))

    def given(self, columns: Sequence[Item]) -> list[Item]:
        names, known = list(self._points), [Item((point,)) for point in self._points.values()]
        pairs, used = (
            _pairs(known, columns),
            {x.fields["name"] for x in columns if "id" in x.fields or self._is_kept(x)},
        )
        found: list[Item] = []
        for index, column in enumerate(columns):
            name = column.fields.get("name", "")
            if name not in used or any(x.fields["name"] == name for x in found):
                is_above = index in pairs and math.dist(known[pairs[index]].points[0], column.points[0]) <= _ABOVE
                name = names[pairs[index]] if is_above and names[pairs[index]] not in used else self._new(column)
            used.add(name)
            self._points.setdefault(name, column.points[0])
            found.append(replace(column, fields=column.fields | {"name": name}))
        return found

    def _is_kept(self, column: Item) -> bool:
        point = self._points.get(column.fields.get("name"))
        return point is not None and math.dist(point, column.points[0]) <= _MOVED

    def _new(self, column: Item) -> str:
        grid, taken = self._grid, set(map(in_capitals, self._points))
        wanted = [column.fields.get("name", "")]
        if grid.xs:
            x, y = column.points[0]
            i, j = (
                min(range(len(own)), key=lambda at: abs(own[at] - place)) for own, place in ((grid.xs, x), (grid.ys, y))
            )
            is_at = math.dist(grid.position((i, j)), (x, y)) <= 0.75
            wanted = [grid.name((i, j)) * is_at, *(each for each in wanted if not grid.find(each))]
        spare = (each for each in self._numbers if not grid.find(each))
        return next(name for name in itertools.chain(wanted, spare) if name and in_capitals(name) not in taken)


def _raw_of(item: Item) -> Raw:
    apertures = {
        key: "; ".join(f"{round(x.start, 3) + 0.0:g} {round(x.width, 3):g}x{x.height:g}" for x in own)
        for key, own in item.apertures.items()
        if own
    }
    named = {key: item.fields[key] for key in ("id", "name") if key in item.fields}
    return named | {"at": ":".join(map(coordinates, item.points))} | item.fields | apertures


def _in_ranges(by_floor: Sequence[Sequence[Raw]], names: Sequence[str]) -> Iterator[Raw]:
    """What is alike on floors that follow each other is one item."""
    found: dict[str, tuple[Raw, list[int]]] = {}
    for floor, own in enumerate(by_floor):
        for raw in own:
            found.setdefault(json.dumps(without(raw, "id"), sort_keys=True), (raw, []))[1].append(floor)
    ids = set[str]()
    for raw, floors in found.values():
        for _, run in itertools.groupby(enumerate(dict.fromkeys(floors)), lambda each: each[1] - each[0]):
            first, *rest = (names[floor] for _, floor in run)
            ends = {} if len(rest) + 1 == len(names) else {"floor": first} | ({"to_floor": rest[-1]} if rest else {})
            yield (without(raw, "id") if raw.get("id") in ids else raw) | ends
            ids.add(raw.get("id", ""))


def _polygon_text(polygon: Polygon) -> str:
    return " | ".join("; ".join(map(coordinates, ring[:-1])) for ring in rings_of(tidy(polygon)))


def _are_in_metres(areas: Sequence[Raw]) -> bool:
    return all(not area.get("bays") and not any(map(str.isalpha, area.get("polygon") or "x")) for area in areas)


def _free_name(areas: Sequence[Raw], name: str) -> str:
    taken = {same(area["name"]) for area in areas}
    return next(each for each in (name, *(f"{name[:110]} {n}" for n in range(2, 400))) if same(each) not in taken)


def _give_slabs(areas: list[Raw], slabs: Sequence[Polygon]) -> None:
    """A floor's only area takes the largest, and lends its use to the others."""
    model = without(areas[0], "id", "area", "bays", "polygon") if len(areas) == 1 else {"name": str(Text("Slab"))}
    for index, slab in enumerate(slabs):
        if index == 0 and len(areas) == 1:
            areas[0] = without(areas[0], "area", "bays") | {"polygon": _polygon_text(slab)}
        else:
            areas.append(model | {"name": _free_name(areas, model["name"]), "polygon": _polygon_text(slab)})


def _reshape(areas: list[Raw], old: Mapping[int, BaseGeometry], slab: BaseGeometry) -> None:
    """Each area keeps what is left of it, and new slab goes to the one that it lies along most."""
    shapes = {number: common(shape, slab) for number, shape in old.items()}
    apart = []
    for part in solids_in(less(slab, union(list(old.values())))):
        for piece in _by_neighbours(part, shapes):
            along = {number: (piece.buffer(0.01) & shape).area for number, shape in shapes.items()}
            if along[nearest := max(along, key=along.__getitem__)] > 1e-4:
                shapes[nearest] = union([shapes[nearest], piece])
            else:
                apart.append(piece)
    gone = []
    for number, shape in shapes.items():
        raw = without(areas[number], "area", "bays")
        first, *rest = sorted(solids_in(shape), key=lambda each: -each.area) or [Polygon()]
        gone += [areas[number]] if first.is_empty else []
        areas[number] = areas[number] if first.is_empty else raw | {"polygon": _polygon_text(first)}
        for part in rest:
            areas.append(without(raw, "id") | {"name": _free_name(areas, raw["name"]), "polygon": _polygon_text(part)})
    areas[:] = [area for area in areas if not any(area is each for each in gone)]
    for part in apart:
        areas.append({"name": _free_name(areas, str(Text("Slab"))), "polygon": _polygon_text(part)})


def _by_neighbours(part: Polygon, shapes: Mapping[int, BaseGeometry]) -> list[Polygon]:
    """A strip along several areas is cut where they meet, so that each grows by its own length."""
    beside = [shape for shape in shapes.values() if shape.distance(part) < 0.01]
    corners = shapely.get_coordinates([shape & part.buffer(0.01, join_style="mitre") for shape in beside])
    left, bottom, right, top = part.bounds
    way = int(top - bottom > right - left)
    places = sorted(
        {part.bounds[way], part.bounds[way + 2], *(x for x in corners[:, way].round(3).tolist() if beside[1:])}
    )
    boxes = [
        shapely.box(left, a, right, b) if way else shapely.box(a, bottom, b, top) for a, b in itertools.pairwise(places)
    ]
    return [each for box in boxes for each in solids_in(common(part, box))] if beside[1:] else [part]
