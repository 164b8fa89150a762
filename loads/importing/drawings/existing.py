"""The plan that a project has already, member by member and in metres, whichever way it was entered."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shapely.geometry.base import BaseGeometry

from loads.calculation import read
from loads.document import Aperture, Findings, Plan, Section, floor_ranges, refusal
from loads.importing.draft import Raw, without
from loads.importing.drawings.axes import Placed
from loads.messages import InvalidError, Text
from loads.plan import (
    Fault,
    Frame,
    Landmarks,
    Line,
    Point,
    Support,
    Wall,
    coordinates,
    faults_in,
    layout_of,
    opening_pieces,
    places_of,
    structure_of,
    tributaries_of,
    welded,
)

KINDS = ("columns", "beams", "walls")
_WHERE = ("at", "floor", "to_floor", "dx", "dy", "removed", "bays", "polygon")


@dataclass(frozen=True)
class Item:
    """A member on one floor."""

    # A column's one point, or two ends.
    points: tuple[Point, ...]
    fields: Raw = field(default_factory=dict)
    # By key: a wall's doors and windows, from its start.
    apertures: Mapping[str, Sequence[Aperture]] = field(default_factory=dict)

    @property
    def line(self) -> Line:
        return Line(self.points[0], self.points[-1])

    def shifted(self, by: Point) -> "Item":
        return replace(self, points=tuple((x + by[0], y + by[1]) for x, y in self.points))


class Existing:
    """Raises `RefusalError` if some of it cannot be read, since that would be lost."""

    def __init__(self, document: Raw) -> None:
        stage, findings = read(document), Findings(document)
        self._raw, self._project = document.get("plan") or {}, stage.project
        self._plan = stage.project.plan or Plan.model_construct()
        self.places = stage.places or places_of(Plan.model_construct(), stage.project.floors)
        self.grid, self.layout = self.places.grid, layout_of(stage.project.floors, self.places, findings)
        structure = structure_of(self.layout, stage.project)
        areas = [x for x in findings.problems if x.path[0] == "plan" or _is_placed(document, x.path)]
        if problems := [*stage.problems, *areas, *structure.findings.problems]:
            raise refusal(Text("Mend the project's plan first. {problem}", problem=problems[0]))
        self._framed = [framed for framed, _other in structure.floors]
        self.frames = [framed.frame for framed in self._framed]

    @property
    def axes(self) -> tuple[list[Placed], list[Placed]]:
        grid = self.grid
        return list(map(Placed, grid.xs, grid.x_names)), list(map(Placed, grid.ys, grid.y_names))

    def supports(self, floor: int) -> list[Point]:
        frame = self.frames[floor]
        return [*(x.position for x in frame.columns), *(end for x in frame.walls for end in (x.line.start, x.line.end))]

    def faults(self, floor: int) -> Sequence[Fault]:
        return faults_in(self._framed[floor])

    def members(self, floor: int) -> dict[str, list[Item]]:
        frame, draft = self.frames[floor], self._framed[floor].draft
        columns = [
            Item(
                (each.position,),
                self._fields(each.source, each.section, draft.column_section)
                | {"name": each.name}
                | ({"angle": f"{each.angle:g} deg"} if each.angle else {}),
            )
            for each in frame.columns
        ]
        beams = [
            Item((each.line.start, each.line.end), self._fields(each.source, each.section, draft.beam_section))
            for each in frame.beams
        ]
        return {"columns": columns, "beams": beams, "walls": [self._wall(each, frame) for each in frame.walls]}

    def _fields(self, source: Sequence[str | int], section: Section | None, usual: Section | None) -> Raw:
        raw = without(self._raw[source[1]][source[2]], *_WHERE) if source else {}
        is_own = source and getattr(self._plan, str(source[1]))[source[2]].section == section
        if is_own or section is None or section == usual:
            return raw if is_own else without(raw, "section")
        return raw | {"section": _written(section)}

    def _wall(self, wall: Wall, frame: Frame) -> Item:
        item, raw = self._plan.walls[wall.number], without(self._raw["walls"][wall.number], *_WHERE)
        whole, length = sum(x.line.length for x in frame.walls if x.number == wall.number), wall.line.length
        if length < whole - 0.001:
            raw |= {"name": wall.name} if item.name else {}
            raw |= {"openings": f"{item.openings * length / whole:.4f} m^2"} if item.openings else {}
        apertures = {
            key: [
                Aperture(start, end - start, each.height)
                for each in getattr(item, key)
                for start, end in [
                    (max(each.start - wall.offset, 0), min(each.start + each.width - wall.offset, length))
                ]
                if end - start > 0.001
            ]
            for key in ("doors", "windows")
            if getattr(item, key)
        }
        return Item((wall.line.start, wall.line.end), without(raw, "doors", "windows"), apertures)

    def areas(self, floor: int) -> dict[int, BaseGeometry]:
        """By the index of each that has a place, with its openings."""
        layout = self.layout.floors[floor]
        own = {number: [piece.polygon for piece in pieces] for number, pieces in layout.pieces.items()}
        return {number: welded(polygons) for number, polygons in own.items() if polygons}

    def openings(self, floor: int) -> Iterator[tuple[Raw, BaseGeometry]]:
        ranges = floor_ranges(self._project.floors)
        for raw, item, extent in zip(
            self._raw.get("openings", ()), self._plan.openings, self.places.openings, strict=True
        ):
            if floor in ranges.of(item, all_by_default=True):
                yield without(raw, *_WHERE), welded([each.polygon for each in opening_pieces(extent, self.grid)])

    def named(self, floor: int) -> dict[str, tuple[Point, ...]]:
        """The points of each column, wall and span."""
        frame = self.frames[floor]
        lines: list[Wall | Support] = [*frame.walls, *tributaries_of(frame).path.beams]
        return {x.name: (x.position,) for x in frame.columns} | {x.name: (x.line.start, x.line.end) for x in lines}

    def pinned(self, text: str, by: Point, landmarks: Landmarks) -> str:
        """A place, for a plan whose origin has moved. A name goes with its column or its axes, if they remain."""

        def point(found: re.Match[str]) -> str:
            try:
                x, y = self.places.landmarks.point(found[0])
            except InvalidError:
                return found[0]
            if landmarks.has_column(found[0]) or landmarks.grid.find(found[0]):
                return found[0]
            return coordinates((x + by[0], y + by[1])) if any(by) or len(found[0].split()) != 2 else found[0]

        return re.sub(r"[^:;|\s](?:[^:;|]*[^:;|\s])?", point, text)


def _is_placed(document: Raw, path: Sequence[str | int]) -> bool:
    area = document["floors"][path[1]]["areas"][path[3]]
    return bool(area.get("polygon") or area.get("bays"))


def _written(section: Section) -> str:
    if section.profile:
        return section.profile.name
    sides = [section.width] if section.is_round else [section.width, section.depth, *filter(None, [section.leg])]
    return f"{'D' if section.is_round else section.flanged} {'x'.join(f'{100 * x:.6g}' for x in sides)} cm".strip()
