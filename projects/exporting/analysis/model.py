"""What goes to the analysis program, and what its user must be told."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from django.utils.translation import gettext as _

from loads import Results
from loads.document import DeadPart, LoadType, RibbedLayer
from loads.messages import Words
from loads.numbers import System
from loads.rules import Basis, CombinationSet
from projects.exporting.analysis.acting import further_patterns
from projects.exporting.analysis.combos import Combo, combos_of
from projects.exporting.analysis.earthquake import Earthquake, earthquake_of
from projects.exporting.analysis.mass import lacks_fraction, with_masses
from projects.exporting.analysis.patterns import RELIEF, Pattern, name_of, patterns_of
from projects.exporting.analysis.roofs import RoofPattern, roof_notes, roof_patterns, weight_notes


@dataclass(frozen=True)
class LoadModel:
    units: System
    patterns: list[Pattern]
    combos: list[Combo]
    warnings: list[str]
    # How the mass source was arrived at.
    mass_notes: list[Words]
    # What the files must say too. It has no text of the user's.
    mass_warning: str
    earthquake: Earthquake | None
    # These go in the files too.
    roof_notes: list[str]
    weight_notes: list[str]

    @property
    def roof_patterns(self) -> list[RoofPattern]:
        return [each for each in self.patterns if isinstance(each, RoofPattern)]

    @property
    def masses(self) -> dict[str, float]:
        return {pattern.name: pattern.mass for pattern in self.patterns if pattern.mass}


def load_model(
    results: Results,
    sets: Sequence[CombinationSet],
    further: Collection[str] = (),
    *,
    program_weighs: bool = True,
    is_loaded: bool = False,
) -> LoadModel:
    """`further` are loads that the project lacks, and that the analysis will have. A loaded model has geometry."""
    pushed = results.lateral.pushes if is_loaded and results.lateral else ()
    patterns = with_masses(results, patterns_of(results, sets, [*further, *pushed], program_weighs=program_weighs))
    patterns += roof_patterns(results)
    if is_loaded:
        patterns = [*map(_as_assigned, patterns), *further_patterns(results, patterns)]
    earthquake = earthquake_of(results)
    combos = [combo for each in sets for combo in combos_of(each, patterns, earthquake)]
    combined = {name for combo in combos for name in combo.factors}
    warnings = [
        _("No chosen combination has the pattern %(name)s (%(load)s). Add one of your own.")
        % {"name": pattern.name, "load": pattern.meaning}
        for pattern in patterns
        if pattern.name not in combined
        and not (pattern.mass and pattern.load in {LoadType.INSTANT_LIVE, LoadType.INSTANT_ROOF})
    ]
    if not is_loaded and any(pattern.load == DeadPart.OTHER for pattern in patterns):
        warnings += _about_slabs(results) + _about_walls(results)
    unset = _(
        "The fraction of live load in the seismic weight has not been given, so the mass source takes all of the live "
        "load. Give the fraction under Project and options, and export again."
    )
    basis = results.basis
    of_mass = _about_mass(basis, patterns), unset if lacks_fraction(basis) else ""
    of_roofs = roof_notes(results, patterns), weight_notes(results, program_weighs=program_weighs)
    return LoadModel(
        basis.units, patterns, combos, warnings, *of_mass, earthquake, *(([], []) if is_loaded else of_roofs)
    )


def _as_assigned(pattern: Pattern) -> Pattern:
    """With a meaning that asks nothing of the engineer."""
    if pattern.only is not None:
        text = _("The part of %(pattern)s of which %(percent)s is mass.")
        return replace(
            pattern, meaning=text % {"pattern": name_of(pattern.load), "percent": f"{100 * pattern.mass:g}\xa0%"}
        )
    meanings: dict[object, str] = {
        DeadPart.SELF_WEIGHT: _("The structure: slabs, beams, columns, walls and stairs."),
        RELIEF: _("The dead load that is not counted where weight helps. Combinations subtract it."),
    }
    return replace(pattern, meaning=meanings.get(pattern.load, pattern.meaning))


def _about_mass(basis: Basis, patterns: Sequence[Pattern]) -> list[Words]:
    rule = basis.code.seismic
    notes = [f"{rule.clause}: {rule.statement}" if rule.clause else rule.statement, rule.assumption(basis.options)]
    notes.append(
        _(
            "The mass comes from these patterns alone. Dead already has the self-weight, so leave the elements' own "
            "mass switched off, or it would count twice."
        )
    )
    if any(pattern.load == LoadType.LIQUID for pattern in patterns):
        notes.append(
            _(
                "Only the weight of a liquid is mass. Its thrust on walls and its uplift do not belong in the mass "
                "source: assign them to a pattern that has the factors of Liquid in the combinations, and no mass."
            )
        )
    return [note for note in notes if note]


def _about_walls(results: Results) -> list[str]:
    plan = results.project.plan
    if not plan or not any(
        each.tie_columns or each.ring_beam for wall in plan.walls if not wall.unconfined for each in (wall, plan)
    ):
        return []
    text = _(
        "Tie columns and ring beams count as structure, so they are not in SuperDead. If the model's walls are plain "
        "masonry, add what the concrete weighs above it."
    )
    return [text]


def _about_slabs(results: Results) -> list[str]:
    unmarked = _(
        "“%(name)s” marks no layer as structure, so its slab is in SuperDead, and the program would weigh it a second "
        "time. Give the slab its role in the build-up."
    )
    filled = _(
        "In “%(name)s”, the filler blocks count as structure, so they are not in SuperDead. If the program weighs "
        "only the concrete, add them."
    )
    found = []
    for buildup in dict.fromkeys(area.unit.buildup for floor in results.floors for area in floor.areas):
        structure = [layer.layer for layer in buildup.layers if layer.is_structure]
        if not structure:
            found.append(unmarked % {"name": buildup.name})
        if any(
            isinstance(each, RibbedLayer) and (each.filler_material or each.filler_unit_weight) for each in structure
        ):
            found.append(filled % {"name": buildup.name})
    return found
