"""Wind on a whole building, storey by storey, from a code's pressure on each face at a height."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated

from loads.codes.shared.roof_wind import Facing, above_the_eaves
from loads.codes.shared.storeys import OVERTURNING, SHEAR, Extent, Storeys
from loads.document import WIND, Quantity
from loads.messages import Text, Words, reading, warning
from loads.numbers import AREA, FORCE, LENGTH, MOMENT, Formula, Value, given, total, weighted
from loads.rules import LEFT, RIGHT, Band, CheckCase, Dimension, Found, Output, Push, Roof, Sketch, Table, WindOnRoof

# By "windward", "leeward" and, if the code has it, "side". Suction is negative.
Faces = Mapping[str, Value]
_FACES = {"windward": Text("Windward"), "leeward": Text("Leeward"), "side": Text("Side faces")}

_TOP = Formula("z_t = z + h_a", LENGTH, Text("Top of the band that the level takes"))
_FACE = Formula("A = b * h_b + b_a * h_a", AREA, Text("Area of the band, below and above the level"))
_FORCE = Formula("F = (p_w - p_l) * A", FORCE, Text("Force at the level"))
_PARAPET = Formula("M_a = (p_w - p_l) * b * h_a ** 2 / 2", MOMENT, Text("Moment of what stands above the top floor"))
_METHOD = Text(
    "Each level takes half of the storey above and half of the one below, at the pressure at the top of that band. "
    "The face is as wide as the floor, or as any floor above it. Pressure on the roof is not included."
)
_WITH_ROOFS = Text(
    "Each level takes half of the storey above and half of the one below, at the pressure at the top of that band. "
    "A roof with a ridge adds its gables and the horizontal part of its own pressure, all as at its ridge's height. "
    "No roof shelters another."
)
_RIDGE = Formula("z_r = z + f", LENGTH, Text("Height of the ridge"))
_ROOFED = Formula("F = F_m + F_r", FORCE, Text("Force at the level, with its roof"))
_TIPPED = Formula("M_a = M_b + M_r", MOMENT, Text("Moment at the level, with its roof"))
SUMMARY = Text("Pressure on each face, and force, shear and overturning by storey, both ways.")
OUTPUTS = {
    "base_shear_x": Output(Text("Base shear, wind along X")),
    "base_shear_y": Output(Text("Base shear, wind along Y")),
    "overturning_x": Output(Text("Overturning moment, wind along X")),
    "overturning_y": Output(Text("Overturning moment, wind along Y")),
    "height": Output(Text("Height above the ground")),
}


class BuildingShape(Storeys):
    parapet: Annotated[Value | None, Quantity(Text("Height above the top floor"), LENGTH, least=0)] = None


@dataclass(frozen=True)
class _Level:
    name: Words
    z: Value
    # The storey below, and the part of the one above that this level takes.
    storey: Value
    above: Value
    top: Value
    lengths: tuple[Value, Value]
    faces: Faces


def wind_on_building(
    shape: BuildingShape,
    case: CheckCase,
    clause: str,
    faces_at: Callable[[Value], Faces],
    on_roof: Callable[[Roof, Value], WindOnRoof],
) -> Found:
    """`on_roof` is given the height of a roof's ridge."""
    levels = _levels(shape, case, faces_at)
    for roof in case.building.roofs:
        eaves = levels[min(roof.floor, len(levels) - 1)].z
        case.winds[roof] = on_roof(roof, _RIDGE(case.units, z=eaves, f=roof.rise))
    case.notices.append(reading(clause, _WITH_ROOFS if case.winds else _METHOD))
    columns = {"z": Text("Height"), "top": Text("Pressure taken at")} | {face: _FACES[face] for face in levels[0].faces}
    rows = [(level.name, {"z": level.z, "top": level.top, **level.faces}) for level in levels]
    case.tables.append(Table("pressures", Text("Pressure on each face"), columns, rows))
    found = {"height": levels[0].top}
    case.tables += [_roofs(case)] if case.winds else []
    for way, (key, title) in enumerate({"x": Text("Wind along X"), "y": Text("Wind along Y")}.items()):
        table = _storeys(levels, 1 - way, key, title, case)
        case.tables.append(table)
        # The last row is the ground's own share, which no member takes.
        forces, shears = ([row[name] for _, row in table.rows[:-1]] for name in ("force", "shear"))
        case.pushes.append(Push(WIND[way], forces, shears, table.rows[-1][1]["shear"], table.rows[-1][1]["moment"]))
        case.sketches.append(_elevation(levels, way, title))
        found |= {f"base_shear_{key}": table.rows[-1][1]["shear"], f"overturning_{key}": table.rows[-1][1]["moment"]}
    return found


def _roofs(case: CheckCase) -> Table:
    titles = {
        "windward": Text("Windward slope"),
        "windward_2": Text("The same, second case"),
        "leeward": Text("Leeward slope"),
        "parallel": Text("Wind along the ridge"),
        "internal": Text("Inside"),
        "internal_2": Text("Inside, second case"),
    }
    rows: list[tuple[Words, Mapping[str, Value]]] = []
    for roof, wind in case.winds.items():
        own = {"leeward": wind.leeward, "parallel": wind.parallel}
        own |= dict(zip(("windward", "windward_2"), wind.windward, strict=False))
        rows.append((roof.area.name, own | dict(zip(("internal", "internal_2"), wind.internal, strict=False))))
    columns = {key: title for key, title in titles.items() if any(key in row for _, row in rows)}
    return Table("roofs", Text("Pressure on each roof"), columns, rows)


def _levels(shape: BuildingShape, case: CheckCase, faces_at: Callable[[Value], Faces]) -> list[_Level]:
    """From the top down, and last the ground, which takes the lower half of the first storey."""
    floors = shape.above_ground(case.building.floors)
    nothing = given(0, "m")
    storeys = [*(floor.height or nothing for floor in floors), nothing]
    names: list[Words] = [*(floor.name for floor in floors), Text("Ground")]
    extents = _sheltered([floor.extent for floor in floors])
    for fields in shape.too_short(extents[-1]):
        text = Text(
            "The plan measures {planned} along {way}, and {typed} is typed. Wind on that face would be {more} % "
            "greater. With no typed length, the plan's is used.",
            **fields,
        )
        case.notices.append(warning("", text))
    found = []
    for index, (name, storey) in enumerate(zip(names, storeys, strict=True)):
        z = total("z", "m", storeys[index:-1], Text("Height above the ground"))
        above = given(storeys[index - 1] / 2, "m") if index else shape.parapet or nothing
        top = _TOP(case.units, z=z, h_a=above)
        lengths = shape.lengths(extents[min(index, len(floors) - 1)])
        found.append(_Level(name, z, storey, above, top, lengths, faces_at(top)))
    return found


def _sheltered(extents: Sequence[Extent]) -> list[Extent]:
    """A storey's walls go round every floor above it, however small its own slab is: a mezzanine narrows nothing."""

    def widest(above: Extent, own: Extent) -> Extent:
        return (max(above[0], own[0]), max(above[1], own[1])) if above and own else above or own

    return list(itertools.accumulate(extents, widest))


def _storeys(levels: Sequence[_Level], across: int, key: str, title: Words, case: CheckCase) -> Table:
    units, rows = case.units, []
    top, shear, moment = levels[0], given(0, FORCE.unit(units)), given(0, MOMENT.unit(units))
    if top.above:
        moment = _PARAPET(
            units, p_w=top.faces["windward"], p_l=top.faces["leeward"], b=top.lengths[across], h_a=top.above
        )
    for index, (upper, level) in enumerate(itertools.pairwise([levels[0], *levels])):
        below = given(level.storey / 2, "m")
        area = _FACE(units, b=level.lengths[across], h_b=below, b_a=upper.lengths[across], h_a=level.above)
        force = _FORCE(units, p_w=level.faces["windward"], p_l=level.faces["leeward"], A=area)
        if facing := above_the_eaves({roof: x for roof, x in case.winds.items() if roof.floor == index}, 1 - across):
            of_roof, tipping = _of_roof(facing, case)
            force, moment = _ROOFED(units, F_m=force, F_r=of_roof), _TIPPED(units, M_b=moment, M_r=tipping)
        shear = SHEAR(units, V_a=shear, F=force)
        moment = OVERTURNING(units, M_a=moment, V=shear, h=level.storey)
        rows.append((level.name, {"area": area, "force": force, "shear": shear, "moment": moment}))
    columns = {"area": Text("Area"), "force": Text("Force"), "shear": Text("Shear"), "moment": Text("Overturning")}
    return Table(f"storeys_{key}", title, columns, rows)


def _of_roof(facing: Sequence[Facing], case: CheckCase) -> tuple[Value, Value]:
    """Its force, and its moment about the eaves."""

    def titles() -> list[Words]:
        return [each.title for each in facing]

    areas = [(each.area, each.pressure) for each in facing]
    moments = [(given(each.area * each.height, "m³"), each.pressure) for each in facing]
    return (
        weighted("F_r", FORCE.unit(case.units), areas, Text("Force above the eaves"), labels=titles),
        weighted("M_r", MOMENT.unit(case.units), moments, Text("Its moment about the eaves"), labels=titles),
    )


def _elevation(levels: Sequence[_Level], along: int, title: Words) -> Sketch:
    length, height = max(level.lengths[along] for level in levels), levels[0].top
    outlines, bands = [[(-0.05 * length, 0.0), (1.05 * length, 0.0)]], []
    for level in levels:
        left, right = (length - level.lengths[along]) / 2, (length + level.lengths[along]) / 2
        foot, start = level.z - level.storey, level.z - level.storey / 2
        outlines.append([(left, foot), (left, level.z), (right, level.z), (right, foot)])
        bands.append(Band((0, start), (0, level.top), level.faces["windward"], towards=RIGHT))
        bands.append(Band((length, start), (length, level.top), level.faces["leeward"], towards=LEFT))
    dimensions = [Dimension((0, 0), (length, 0), str(length)), Dimension((length, 0), (length, height), str(height))]
    return Sketch(title, outlines, bands, dimensions)


def gable(title: Words, angle: float, windward: Value, leeward: Value, walls: float) -> Sketch:
    """Wind from the left. It is not to scale: only the slope is known."""
    run, rise = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    left, ridge, right = (0.0, 0.0), (run, rise), (2 * run, 0.0)
    bands = [Band(left, ridge, windward, towards=(rise, -run)), Band(ridge, right, leeward, towards=(-rise, -run))]
    return Sketch(title, [[(0, -walls), left, ridge, right, (2 * run, -walls)]], bands)
