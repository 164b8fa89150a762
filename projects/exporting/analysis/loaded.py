"""The loaded model's totals, and all that its user must be told. Only its structure takes long."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from loads import Results
from loads.cache import cached_property
from loads.document import EARTHQUAKE, ROOF_WIND, WIND
from loads.takedown import REVERSED, CheckTerm, OnPlan, Term
from projects.exporting.analysis.acting import Acting, Total
from projects.exporting.analysis.building import lattice_of, storey_names, structure_of
from projects.exporting.analysis.model import LoadModel
from projects.exporting.analysis.notes import Note
from projects.exporting.analysis.roofs import lacking_in_patterns
from projects.exporting.analysis.sections import Sections
from projects.exporting.analysis.structure import Structure


class Loaded:
    """Raises `InvalidError` for a plan that can have no model."""

    def __init__(self, results: Results, plan: OnPlan, model: LoadModel) -> None:
        self._results, self._plan, self._model = results, plan, model
        _lattice, self._size = lattice_of(plan)
        self._sections, self._acting = Sections(plan), Acting(results, model.patterns)
        self._program_weighs = any(each.self_weight for each in model.patterns)
        self.totals: list[Total] = self._acting.totals
        self.storeys = storey_names(plan.floors)
        notes = [*self._left_out(), *self._about_loads(), *self._about_members(), *self._sections.notes]
        self.notes = sorted(notes, key=lambda each: not each.is_warning)

    @cached_property
    def structure(self) -> Structure:
        return structure_of(
            self._results, self._plan, self._sections, self._acting, program_weighs=self._program_weighs
        )

    def _left_out(self) -> Iterator[Note]:
        results, floors = self._results, self._plan.floors
        terms = [each.load for floor in floors for each in floor.standing if isinstance(each.load, Term)]
        carried = {each.check for each in terms if isinstance(each, CheckTerm)}
        checks = (each for each in results.checks if each and each.name not in carried)
        placed = {zone.loads for floor in floors for zone in floor.areas}
        loaded = {each.pattern for each in self.totals}
        lists = {
            _("Typed members have no place on the plan. They and their loads are not in the model or its totals."): [
                each.name for each in results.project.members if not each.on_plan
            ],
            _("Areas that have no place on the plan are not in the model or its totals."): [
                area.name for floor in results.floors for area in floor.areas if area not in placed
            ],
            _("These checks give loads that nothing on the plan carries. Assign them in the program."): [
                each.name for each in checks if any(result.loads for result in each.results.values())
            ],
            _("These patterns have no load. Assign theirs in the program, or their combinations will lack it."): [
                each.name for each in self._model.patterns if each.name not in loaded
            ],
            _("These loads act in either sense, and are assigned in one only."): [
                str(each.title) for each in terms if REVERSED in each.others
            ],
            _(
                "These loads of wind or earthquake are vertical, as they were entered. Delete any that stands for "
                "overturning, which the program finds from the storey forces."
            ): [str(each.title) for each in terms if each.load in {*WIND, *EARTHQUAKE}],
            _(
                "The typed shares of these transfers are not in the model. Each member rests on what is under it, or "
                "with nothing there is linked to the members that take it."
            ): [each.giver for own in self._plan.transfers.handings for each in own if each.is_typed],
        }
        yield from (Note(text, list(dict.fromkeys(names)), is_warning=True) for text, names in lists.items() if names)
        if not any(each.is_strength for each in self._model.combos):
            yield Note(_("No chosen set is for strength, so no combination is marked for design."))
        if any(zone.loads.unit.concentrated for floor in floors for zone in floor.areas):
            yield Note(_("The occupancies' concentrated loads, which act instead of the even ones, are not assigned."))
        yield from map(Note, lacking_in_patterns(results))

    def _about_loads(self) -> Iterator[Note]:
        if self._program_weighs:
            yield Note(
                _(
                    "The program weighs the members from axis to axis. Dead also has the loads that take that to the "
                    "takedown's self-weight: upward where beams and columns overlap the slab and where walls end "
                    "under it, and downward for what is not modelled. Leave the end offsets at zero."
                )
            )
        else:
            yield Note(_("Dead has the weight of every member as a load, so leave its self-weight multiplier at 0."))
        yield Note(
            _(
                "Live loads are unreduced. A load on a part of a shell, or along a wall, goes to its joints. One in an "
                "opening, such as a stair, goes to the joints around that. Each keeps its resultant."
            )
        )
        pushes = self._results.lateral.pushes if self._results.lateral else {}
        if pushes:
            yield Note(
                _(
                    "Storey forces are loads on the heads of the columns and walls, and do not follow a change to the "
                    "model. An earthquake's resultant is at the centre of mass, and the wind's at the middle of the "
                    "face."
                )
            )
        if any(load in pushes for load in WIND):
            yield Note(
                _(
                    "Wind on the lower half of the first storey goes straight to the ground, so the base reaction is "
                    "that much less than the check's base shear. No pressure bends the outer columns and walls between "
                    "floors."
                )
            )
        if any(each.load in ROOF_WIND for each in self._model.patterns):
            yield Note(
                _(
                    "Each RoofWind pattern has the vertical part of one case of wind, and the tipping of the trusses "
                    "as forces on their supports. Its horizontal part is in WindX and WindY."
                )
            )
        if earthquake := self._model.earthquake:
            yield from map(Note, earthquake.about_directions)

    def _about_members(self) -> Iterator[Note]:
        yield Note(
            _(
                "Every joint is rigid, every section is uncracked, and the foot of the lowest storey is fixed. No soil "
                "holds a basement. Members that meet off their axes are joined by stiff, weightless bars named Link."
            )
        )
        text = _(
            "Slabs and walls are shells of up to %(size)s m, and openings are left out of them. Each connected slab is "
            "a rigid diaphragm. Shells take a part of the beams' moments and end shears. Mesh them finer to design "
            "slabs, or beams in shear."
        )
        yield Note(text % {"size": f"{self._size:g}"})
        if self._results.roofs:
            text = _(
                "A roof with a ridge lies flat at its eaves, and each truss is one beam there. Draw the real truss or "
                "rafters to design them and their columns."
            )
            yield Note(text, is_warning=True)
