"""The results as plain-text tables, for a terminal."""

import math
from collections.abc import Iterator, Sequence

from loads.calculation import Results
from loads.checks import Checked
from loads.document import EARTHQUAKE, GRAVITY, INTENSITIES
from loads.lateral import Lateral
from loads.messages import Notice, Text, Words, some
from loads.numbers import (
    FORCE,
    LINE_LOAD,
    MOMENT,
    PRESSURE,
    ROTATIONAL_INERTIA,
    SOIL_PRESSURE,
    TEXT,
    Value,
    figure,
    given,
    tabular,
)
from loads.roofs import Roofs
from loads.rules import Basis, Combined, Envelope, Totals
from loads.takedown import Level, Takedown

_BALANCE = Text("Load applied"), Text("Load taken"), Text("Difference")
_SEISMIC = Text("Dead load"), Text("Share of live load"), Text("Seismic weight")
_MASS_CENTRE = Text("Centre of mass, X"), Text("Centre of mass, Y")
_RIGIDITY = Text("Centre of rigidity, X"), Text("Centre of rigidity, Y")
_TORSIONS = Text("Eccentricity"), Text("Natural torsion"), Text("Accidental torsion")
_ENDS = Text("Service, greatest"), Text("Service, least"), Text("Factored, greatest"), Text("Factored, least")
_OF_PURLINS = Text("At right angles to the roof"), Text("Along the slope")
_OF_GIRTS = Text("At right angles to the wall"), Text("Vertical")
_WALL_AREAS = Text("Floor, m²"), "X, m²", "Y, m²", "X, %", "Y, %"


def as_text(results: Results) -> str:
    code, units = results.basis.code, results.basis.units
    loads: list[Words] = [*(TEXT.symbol(code.symbol(load)) for load in GRAVITY), Text("Service"), Text("Factored")]
    areas: list[list[Words]] = [
        [
            f"{floor.name} › {area.name}",
            tabular(area.size),
            *(tabular(area.unit.loads[load]) for load in GRAVITY),
            *_combined(area.unit.service, area.unit.factored),
        ]
        for floor in results.floors
        for area in floor.areas
    ]
    totals = [_forces(floor.name, floor.totals.area, floor.totals) for floor in results.floors]
    totals += [_forces(Text("Building"), results.totals.area, results.totals)] if totals else []
    blocks = [
        f"{results.project.name} ({code.short_name})",
        _table([Text("Loads by area, {unit}", unit=PRESSURE.unit(units)), "m²", *loads, ""], areas),
        _table([Text("Totals, {unit}", unit=FORCE.unit(units)), "m²", *loads, ""], totals),
        *(_takedown(results.takedown, results.basis, loads) if results.takedown else ()),
        *_roofs(results.roofs, results.basis),
        _seismic_weights(results.lateral) if results.lateral else "",
        *(block for checked in results.checks if checked for block in _check(checked)),
        *((_storeys(results.lateral), _shears(results.lateral)) if results.lateral else ()),
        "\n".join(f"- {each.statement}\n    {each.place}" for each in results.uncarried if not each.warns),
        "\n".join(_notice(notice) for notice in results.notices),
    ]
    return "\n\n".join(filter(None, blocks))


def _check(checked: Checked) -> Iterator[str]:
    def shown(value: Value | bool) -> Words:
        return figure(value) if isinstance(value, Value) else Text("yes") if value else Text("no")

    results = checked.results.values()
    rows = [[each.output.label, shown(each.value), each.force_unit] for each in results]
    yield _table([f"{checked.name} ({checked.kind.clause})", "", ""], rows)
    for table in checked.case.tables:
        cells = [[name, *(str(row.get(key, "")) for key in table.columns), ""] for name, row in table.rows]
        yield _table([table.title, *table.columns.values(), ""], cells)


def _takedown(takedown: Takedown, basis: Basis, loads: Sequence[Words]) -> list[str]:
    unit = FORCE.unit(basis.units)
    live = tuple(INTENSITIES) if basis.options.reduce_live else ()
    unreduced = [Text("{load} unreduced", load=TEXT.symbol(basis.code.symbol(load))) for load in live]
    levels = [
        _forces(f"{member.name} › {level.name}", level.tributary, level, *map(level.unreduced, live))
        for member in (*takedown.members, *takedown.beams)
        for level in member.levels
    ]
    sizes: list[Words] = [Text("Footing, m²"), Text("Side or width, m")] if basis.options.soil_pressure else []
    footings = [
        [
            footing.name,
            *(tabular(footing.level[load]) for load in GRAVITY),
            *_combined(footing.level.service, footing.level.factored)[:-1],
            *(tabular(size) if size else "—" for size in ((footing.area, footing.width) if sizes else ())),
            "",
        ]
        for footing in takedown.footings
    ]
    lifted = [
        [footing.name, tabular(uplift), tabular(weight), ""]
        for footing in takedown.footings
        if (uplift := footing.uplift) and (weight := footing.holding_weight)
    ]
    balance = takedown.equilibrium
    balances = [
        [each.name, *map(tabular, (each.applied, each.taken, each.difference)), "" if each.holds else "!"]
        for each in ((*balance.floors, balance.building) if balance else ())
    ]
    return [
        _table([Text("Members, {unit}", unit=unit), "m²", *loads[:-2], *unreduced, *loads[-2:], ""], levels),
        _table(
            [Text("Equivalent uniform load, {unit}", unit=LINE_LOAD.unit(basis.units)), "m", *loads[:-2], ""],
            list(_spans(takedown, basis)),
        ),
        _table(
            [Text("Axial stress of walls, {unit}", unit=SOIL_PRESSURE.unit(basis.units)), *loads, ""],
            list(_stresses(takedown)),
        ),
        _table([Text("Area of walls"), *_WALL_AREAS, ""], list(_wall_areas(takedown))),
        _methods(takedown, loads[:-2], unit),
        _table([Text("Foundation, {unit}", unit=unit), *loads, *sizes, ""], footings),
        _table([Text("Uplift, {unit}", unit=unit), Text("Uplift"), Text("Weight that holds it down"), ""], lifted),
        _table([Text("Equilibrium, {unit}", unit=unit), *_BALANCE, ""], balances),
    ]


def _methods(takedown: Takedown, loads: Sequence[Words], unit: str) -> str:
    methods, rows = takedown.methods, list[list[Words]]()
    for level in (level for member in takedown.members for level in member.levels) if methods else ():
        if methods and (both := methods.of(level.member, level.index)):
            pairs = (f"{tabular(both.tributary[load])} / {tabular(both.elastic[load])}" for load in GRAVITY)
            rows.append([f"{level.member} › {level.name}", *pairs, figure(100 * both.excess, 1), ""])
    return _table([Text("Tributary / elastic, unreduced, {unit}", unit=unit), *loads, "%", ""], rows)


def _roofs(floors: Sequence[Roofs], basis: Basis) -> list[str]:
    def ends(loads: Combined) -> list[str]:
        both = (loads.service, loads.factored)
        return [text for x in both for text in ((tabular(x.greatest), tabular(x.least)) if x else "——")]

    purlins: list[list[Words]] = [
        [f"{own.floor.loads.name} › {own.roof.area.name} › {each.title}", *ends(loads), way]
        for floor in floors
        for own in floor.roofs
        for each in (*own.purlins, *filter(None, [own.girt]))
        for loads, way in zip((each.normal, each.along), _OF_GIRTS if each is own.girt else _OF_PURLINS, strict=True)
        if loads.effects
    ]
    trusses: list[list[Words]] = [
        [f"{truss.name} › {floor.floor.loads.name}", *ends(each.loads), each.on]
        for floor in floors
        for alike in floor.trusses
        for truss in alike
        for each in truss.reactions
    ]
    return [
        _table([Text("Purlins and girts, {unit}", unit=LINE_LOAD.unit(basis.units)), *_ENDS, ""], purlins),
        _table([Text("Reactions of the trusses, {unit}", unit=FORCE.unit(basis.units)), *_ENDS, ""], trusses),
    ]


def _seismic_weights(lateral: Lateral) -> str:
    takedown, has_earthquake = lateral.takedown, not lateral.pushes.keys().isdisjoint(EARTHQUAKE)
    units, masses = takedown.basis.units, lateral.masses if has_earthquake else []
    heads = [*_SEISMIC, *((*_MASS_CENTRE, f"J, {ROTATIONAL_INERTIA.unit(units)}") if masses else ())]
    rows: list[list[Words]] = []
    for index, each in enumerate(takedown.seismic if takedown.members or has_earthquake else ()):
        cells = [*map(tabular, (each.dead, each.live, each.weight))]
        if masses:
            cells += map(tabular, (*mass.centre, mass.inertia)) if (mass := masses[index]) else "———"
        rows.append([each.name, *cells, "" if index < lateral.above_base else Text("Not above the base")])
    if has_earthquake and (weight := lateral.weight):
        rows.append([Text("Above the base"), "", "", tabular(weight), *[""] * (len(heads) - 2)])
    return _table([Text("Seismic weight, {unit}", unit=FORCE.unit(units)), *heads, ""], rows)


def _storeys(lateral: Lateral) -> str:
    rows: list[list[Words]] = []
    for storey in lateral.storeys:
        centre = ["—" if each is None else tabular(each) for each in storey.stiffness.centre]
        for load, each in storey.shared.items():
            figures = (tabular(x) if x is not None else "—" for x in (each.eccentricity, each.torsion, each.accidental))
            rows.append([f"{storey.name} › {load.value}", tabular(each.shear), *centre, *figures, ""])
        for load, (shear, why) in storey.unshared.items():
            rows.append([f"{storey.name} › {load.value}", tabular(shear), *centre, *"———", why])
    title = Text("Storeys' shears, {unit} and m", unit=FORCE.unit(lateral.takedown.basis.units))
    return _table([title, Text("Shear"), *_RIGIDITY, *_TORSIONS, ""], rows)


def _shears(lateral: Lateral) -> str:
    """From the arrays, since a tower has thousands of levels."""
    units, loads = lateral.takedown.basis.units, list(lateral.pushes)
    force, moment = FORCE.unit(units), MOMENT.unit(units)
    has_walls = any(storey.walls for storey in lateral.storeys)
    rows: dict[str, list[list[Words]]] = {member.name: [] for member in lateral.takedown.members}
    for forces in (each for each in lateral.forces if each.storey.shared):
        storey = forces.storey
        shears = {load: each.of_members.tolist() for load, each in storey.shared.items()}
        for number, name in enumerate(storey.stiffness.members):
            cells = [tabular(given(shears[load][number], force)) if load in shears else "—" for load in loads]
            moments = (forces.moment(name, load, True) for load in loads if has_walls)
            cells += ["—" if math.isnan(each) else tabular(given(each, moment)) for each in moments]
            rows[name].append([f"{name} › {storey.name}", *cells, ""])
    heads = [f"{symbol} {load.value}" for symbol in ("VM" if has_walls else "V") for load in loads]
    title = Text("Members' shears and walls' moments, {unit} and m", unit=force)
    return _table([title, *heads, ""], [row for own in rows.values() for row in own])


def _spans(takedown: Takedown, basis: Basis) -> Iterator[list[Words]]:
    beams, unit = takedown.of_beams, LINE_LOAD.unit(basis.units)
    floors = beams.totals.floors
    equivalents = {at: beams.bent(at)[1].equivalent.tolist() for at, floor in enumerate(floors) if floor.elements}

    def row(name: Words, length: Value | None, loads: Sequence[float]) -> list[Words]:
        return [name, figure(length or 0.0, 2), *(tabular(given(each, unit)) for each in loads[: len(GRAVITY)]), ""]

    for member in takedown.beams:
        for level in member.levels:
            own = equivalents[level.index][floors[level.index].rows[member.name]]
            yield row(f"{member.name} › {level.name}", level.element.length, own)
    for rib in takedown.ribs:
        name = Text("Rib of {area}", area=f"{rib.floor} › {rib.area}")
        yield row(name, rib.diagram.length, [rib.diagram.equivalent(load) for load in GRAVITY])


def _stresses(takedown: Takedown) -> Iterator[list[Words]]:
    for level in (level for member in takedown.members for level in member.levels if level.element.kind == "wall"):
        factored = level.factored.greatest if level.factored else None
        forces = *(level[load] for load in GRAVITY), level.service.greatest, factored
        stresses = [None if force is None else level.stress(force) for force in forces]
        if stresses[0] is not None:
            yield [f"{level.member} › {level.name}", *("—" if x is None else tabular(x) for x in stresses), ""]


def _wall_areas(takedown: Takedown) -> Iterator[list[Words]]:
    for each in takedown.wall_areas:
        ratios = ("—" if ratio is None else figure(100 * ratio, 2) for ratio in each.ratios)
        left_out = Text("Without {names}, of unknown thickness", names=some(each.left_out)) if each.left_out else ""
        yield [each.name, *map(tabular, (each.floor_area, *each.areas)), *ratios, left_out]


def _notice(notice: Notice) -> str:
    """A warning is about the input, so it says where."""
    places = notice.places if notice.level == "warning" else ()
    return "\n    ".join([f"- {notice.clause + ': ' if notice.clause else ''}{notice.text}", *map(str, places)])


def _forces(name: Words, area: Value, totals: Totals | Level, *further: Value) -> list[Words]:
    forces = (tabular(totals[load]) for load in GRAVITY)
    return [name, tabular(area), *forces, *map(tabular, further), *_combined(totals.service, totals.factored)]


def _combined(service: Envelope, factored: Envelope | None) -> list[str]:
    governing = factored or service
    combination = governing.acting(governing.governs_max)
    return [
        tabular(service.greatest),
        tabular(factored.greatest) if factored else "—",
        f"{combination.name}: {governing.set.written(combination)}" if combination.factors else "",
    ]


def _table(header: Sequence[Words], rows: Sequence[Sequence[Words]]) -> str:
    """The first and the last column are text; those between are figures."""
    if not rows:
        return ""
    cells = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:-1], widths[1:-1]), row[-1]]).rstrip()
        for row in cells
    )
