"""The model's materials and sections, with a note of each thing that the project does not say of them."""

import math
from collections import defaultdict
from dataclasses import replace
from typing import Literal

from django.utils.translation import gettext as _

from loads.document import BearingWall, Section
from loads.lateral import stiffness_of
from loads.numbers import PRESSURE, Value, converted
from loads.plan import Column, Wall
from loads.rules import BuildupWeight
from loads.takedown import OnPlan, PlannedFloor, Zone, bearing_layers, section_of
from projects.exporting.analysis.names import Names
from projects.exporting.analysis.notes import Note
from projects.exporting.analysis.structure import ACROSS_THE_SPAN, Material, Plate, Shape

# In kgf/m².
_STRENGTH, _CONCRETE_MODULUS = 210e4, 15_000 * math.sqrt(210) * 1e4
_STEEL_MODULUS, _TIMBER_MODULUS, _MASONRY_MODULUS = 2.04e10, 1e9, 2e8
_LIGHTEST_SLAB, _HEAVIEST_SHEETING = 100, 150
# In kgf/m³.
_STEEL, _LIGHTEST_CONCRETE = 7850, 2200
# In kgf/m²: the yield and the ultimate stress, then each as expected, by the programs' ratios for these grades.
_A36, _REBAR = (253e5, 408e5, 1.5 * 253e5, 1.1 * 408e5), (42e6, 63e6, 1.1 * 42e6, 1.1 * 63e6)

Role = Literal["Column", "Beam"]


class Sections:
    def __init__(self, plan: OnPlan) -> None:
        self._plan, self._units = plan.layout.places.plan, plan.material.units
        self._kgf = 1.0 if self._units == "kgf" else 9.80665e-3
        self._unit_weight = float(plan.material.heaviest)
        self._names = Names(["None"])
        self._named: dict[object, str] = {}
        self._bars: dict[tuple[Section | None, Role], tuple[Shape, float]] = {}
        self._notes: defaultdict[tuple[str, bool], dict[str, None]] = defaultdict(dict)
        self.rebar = Material(
            "Rebar4200", "Rebar", _STEEL * self._kgf, _STEEL_MODULUS * self._kgf, 0.3, self._in_units(*_REBAR)
        )
        # What a section that is only a weight has to span.
        self._longest: defaultdict[tuple[Section | None, Role], float] = defaultdict(float)
        for floor in {(each.frame, each.loads.height): each for each in plan.floors}.values():
            spans = floor.tributaries.path.beams
            lengths: list[tuple[Section | None, Role, float]] = [
                (floor.frame.beams[at].section, "Beam", span.line.length) for span in spans for *_x, at in span.lengths
            ]
            lengths += [(each.section, "Column", floor.loads.height or 0.0) for each in floor.frame.columns]
            for section, role, length in lengths:
                self._longest[section, role] = max(self._longest[section, role], length)
        # All are made now, so that their notes need no mesh.
        for section, role in list(self._longest):
            self.bar(section, role)
        for floor in plan.floors:
            for zone in floor.areas:
                self.slab(zone, is_one_way=zone.direction is not None)
            for wall in {each.number: each for each in floor.frame.walls}.values():
                self.wall(wall, floor)
                self.ring_beam(wall)

    @property
    def notes(self) -> list[Note]:
        return [Note(text, list(names), is_warning) for (text, is_warning), names in self._notes.items()]

    def _note(self, text: str, name: str = "", *, is_warning: bool = False) -> None:
        self._notes[text, is_warning].update({name: None} if name else {})

    def _in_units(self, *figures: float) -> tuple[float, ...]:
        return tuple(each * self._kgf for each in figures)

    def _name(self, text: str, *identity: object) -> str:
        if (key := (text, *identity)) not in self._named:
            self._named[key] = self._names.new(text, "S")
        return self._named[key]

    def _material(
        self, name: str, kind: Literal["Concrete", "Steel", "Other"], weight: float, modulus: float, given: Value | None
    ) -> Material:
        """`modulus` is in kgf/m², and is assumed where the project has `given` none."""
        own = float(converted(given, PRESSURE.unit(self._units))) if given else modulus * self._kgf
        strengths = {"Concrete": (_STRENGTH,), "Steel": _A36, "Other": ()}[kind]
        name, poisson = self._name(name, round(weight, 9), own), 0.3 if kind == "Steel" else 0.2
        return Material(name, kind, round(weight, 9), own, poisson, self._in_units(*strengths))

    def _concrete(self, weight: float | None = None, modulus: Value | None = None) -> Material:
        self._note(
            _(
                "Concrete is assumed to have f'c = 210 kgf/cm² (20.6 MPa), and E = 217 371 kgf/cm² where the plan "
                "gives no modulus. Reinforcement has fy = 4200 kgf/cm², and nominal bars and covers."
            )
        )
        return self._material("Concrete210", "Concrete", weight or self._unit_weight, _CONCRETE_MODULUS, modulus)

    def _steel(self, modulus: Value | None) -> Material:
        self._note(_("Steel is assumed to be A36, with E = 2 040 000 kgf/cm² where the plan gives no modulus."))
        return self._material("A36", "Steel", _STEEL * self._kgf, _STEEL_MODULUS, modulus)

    @property
    def _weightless(self) -> Material:
        return self._material("Weightless", "Other", 0.0, _CONCRETE_MODULUS, None)

    @property
    def link(self) -> Shape:
        return replace(self._rectangle("Link", self._weightless, 0.6, 0.6), form="general")

    def _rectangle(self, name: str, material: Material, depth: float, width: float) -> Shape:
        thin, thick = sorted((depth, width))
        torsion = thick * thin**3 * (1 / 3 - 0.21 * thin / thick * (1 - (thin / thick) ** 4 / 12))
        inertias, name = (width * depth**3 / 12, depth * width**3 / 12), self._name(name, material, depth, width)
        return Shape(name, material, "rectangle", depth, width, depth * width, inertias, torsion)

    def bar(self, section: Section | None, role: Role) -> tuple[Shape, float]:
        """With the angle that a column must be turned by, beside its own."""
        if (section, role) not in self._bars:
            self._bars[section, role] = self._bar(section, role)
        return self._bars[section, role]

    def _bar(self, section: Section | None, role: Role) -> tuple[Shape, float]:
        is_column = role == "Column"
        modulus = self._plan.column_modulus if is_column else None
        if section is None:
            text = _("Columns with no section stand in as 30 x 30 cm, and beams as 25 x 50 cm. They weigh nothing.")
            self._note(text, is_warning=True)
            sides = (0.3, 0.3) if is_column else (0.5, 0.25)
            return replace(self._rectangle(f"Unsized{role}", self._weightless, *sides), form="general"), 0.0
        if section.profile:
            return self._of_profile(section, role, modulus), 90.0 * is_column
        concrete, letter = self._concrete(modulus=modulus), "C" if is_column else "V"
        sides_in_name = f"{100 * section.width:.4g}x{100 * section.depth:.4g}"
        if section.is_round:
            name, inertia = self._name(f"{letter}D{100 * section.width:.4g}", section), math.pi * section.width**4 / 64
            own = section.width, section.width, section.area, (inertia, inertia), 2 * inertia
            return Shape(name, concrete, "circle", *own, "Column" if is_column else ""), 0.0
        if section.flanged:
            name = self._name(f"{section.flanged}{sides_in_name}x{100 * section.leg:.4g}", section)
            text = _(
                "L and T columns are general sections, with their area and principal inertias, at the point where "
                "their legs cross. Draw their shape to design them."
            )
            self._note(text, name)
            # In a storey of 1 m, each spring is 12 I.
            first, second = stiffness_of(1.0, (Column("", (0.0, 0.0), section),), 1.0, ()).springs
            inertias, torsion = (first.stiffness / 12, second.stiffness / 12), section.area * section.leg**2 / 3
            shape = Shape(name, concrete, "general", section.width, section.depth, section.area, inertias, torsion)
            return shape, math.degrees(math.atan2(first.way[1], first.way[0]))
        sides = (section.width, section.depth) if is_column else (section.depth, section.width)
        return replace(self._rectangle(letter + sides_in_name, concrete, *sides), reinforced_as=role), 0.0

    def _of_profile(self, section: Section, role: Role, modulus: Value | None) -> Shape:
        assert section.profile is not None
        profile = section.profile
        if profile.is_timber:
            self._note(_("Timber is assumed to have E = 100 000 kgf/cm² where the plan gives no modulus."))
            material = self._material("Timber", "Other", profile.density[0] * self._kgf, _TIMBER_MODULUS, modulus)
        else:
            material = self._steel(modulus)
        area, depth, width = profile.per_metre(self._units) / material.weight, profile.depth, profile.width
        name = self._name(("C" if role == "Column" else "V") + "-" + profile.name.replace(" ", ""), section)
        if profile.inertias:
            weak, strong = profile.inertias
            text = _(
                "Steel and timber are general sections, with their weight and inertias, and an estimate of their "
                "torsional constant. Replace them with the program's own shapes to design them."
            )
            self._note(text, name)
        else:
            depth = max(self._longest[section, role] / 20, 0.1)
            width = depth if role == "Column" else depth / 3
            weak, strong = area * width**2 / 6, area * depth**2 / 6
            text = _(
                "A section that is only a weight per metre stands in as steel of that weight, a twentieth as deep as "
                "its longest member is long. Its stiffness is a guess: give it its real section."
            )
            self._note(text, name, is_warning=True)
        if profile.name.startswith("tubo"):
            torsion = (4 if profile.is_round else 3) * weak * strong / (weak + strong)
        else:
            torsion = area**4 / 40 / (weak + strong)
        return Shape(name, material, "general", depth, width, area, (strong, weak), torsion)

    def slab(self, zone: Zone, *, is_one_way: bool) -> Plate:
        buildup = zone.loads.unit.buildup
        weight, depth = float(buildup.self_weight), buildup.cast_thickness
        if weight < _LIGHTEST_SLAB * self._kgf:
            text = _(
                "A light roof, or a build-up with no layer marked as a slab, stands in as a weightless plate that "
                "carries its loads to the beams, and is no rigid diaphragm. Its purlins, ribs and bracing are not "
                "modelled, and the plate's stiffness is a guess."
            )
            self._note(text, buildup.name, is_warning=True)
            material, depth = self._weightless, 0.06 if buildup.weight < _HEAVIEST_SHEETING * self._kgf else 0.12
        elif depth and weight / depth > 0.85 * self._unit_weight:
            material = self._concrete(weight / depth)
        else:
            text = _("A ribbed, waffle or precast slab is a solid one of the same weight, which is less stiff.")
            self._note(text, buildup.name)
            material, depth = self._concrete(), weight / self._unit_weight
        if is_one_way:
            text = _(
                "A one-way slab has its local axis 1 along its span, and %(share)s of its bending stiffness across it. "
                "Its cantilevers, and slab with no beams to span to, bend both ways."
            )
            self._note(text % {"share": f"{ACROSS_THE_SPAN:g}"})
        name = self._name(("1W-" if is_one_way else "2W-") + buildup.name, buildup.name)
        return Plate(name, material, depth, is_one_way=is_one_way)

    def wall(self, wall: Wall, floor: PlannedFloor) -> Plate:
        element, item = floor.elements[wall.name], self._plan.walls[wall.number]
        buildup, modulus = element.body, item.modulus or self._plan.wall_modulus
        assert isinstance(buildup, BuildupWeight)
        if (section := section_of(element)) is None:
            self._note(_("A wall whose build-up gives no thickness is taken as 15 cm."), buildup.name, is_warning=True)
        thickness = float(section[0]) if section else 0.15
        weight = buildup.bare / thickness
        if section and sum(x.weight for x in bearing_layers(buildup)) / thickness > _LIGHTEST_CONCRETE * self._kgf:
            material = self._concrete(weight, modulus)
        else:
            material = self._material("Masonry", "Other", weight, _MASONRY_MODULUS, modulus)
            if not modulus:
                self._note(_("Masonry is assumed to have E = 20 000 kgf/cm²."), buildup.name)
        self._about_wall(item)
        return Plate(self._name(f"M-{buildup.name}", buildup.name, material), material, thickness, is_wall=True)

    def _about_wall(self, item: BearingWall) -> None:
        if item.doors or item.windows:
            text = _(
                "A door or a window is a gap of the storey's height between piers. The ring beam spans it, or else a "
                "weightless lintel 20 cm deep. The wall above and below it is only a load."
            )
            self._note(text)
        if item.openings:
            self._note(_("Wall openings that have no place lighten their wall, and do not weaken it."))
        if not item.unconfined and (item.tie_columns or self._plan.tie_columns):
            self._note(_("Tie columns are not members of the model. Their weight is a load on their wall."))

    def ring_beam(self, wall: Wall) -> Shape | None:
        item = self._plan.walls[wall.number]
        section = None if item.unconfined else item.ring_beam or self._plan.ring_beam
        return self.bar(section, "Beam")[0] if section else None

    def lintel(self, wall: Plate) -> Shape:
        return replace(self._rectangle("Lintel", self._weightless, 0.2, wall.thickness), form="general")
