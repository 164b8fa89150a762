"""The load patterns that stand for our loads, and what to assign to each."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from django.utils.translation import gettext as _

from loads import Results
from loads.document import ACTIONS
from loads.messages import Words
from loads.rules import OTHER_DEAD, SELF_WEIGHT, AreaLoads, CombinationSet
from loads.takedown import LIVE_PARTS

# The part of the dead load that cannot be counted on where weight helps.
RELIEF = "relief"
# A second intensity of a live load is of the type Other, or the program's own combinations would add it to the first.
_NAMES_AND_TYPES = {
    "D": ("Dead", "Dead"),
    SELF_WEIGHT: ("Dead", "Dead"),
    OTHER_DEAD: ("SuperDead", "Super Dead"),
    RELIEF: ("DeadRelief", "Other"),
    "L": ("Live", "Live"),
    "Lo": ("Live", "Live"),
    "Lh": ("LiveFull", "Live"),
    "La": ("LiveInst", "Other"),
    "Lm": ("LiveMean", "Other"),
    "Lr": ("RoofLive", "Roof Live"),
    "Lra": ("RoofLiveInst", "Other"),
    "Lrm": ("RoofLiveMean", "Other"),
    "S": ("Snow", "Snow"),
    "R": ("Rain", "Other"),
    "T": ("Temperature", "Other"),
    "H": ("Earth", "Other"),
    "F": ("Liquid", "Other"),
    "Wx": ("WindX", "Wind"),
    "Wy": ("WindY", "Wind"),
    "Ex": ("QuakeX", "Seismic"),
    "Ey": ("QuakeY", "Seismic"),
}


@dataclass(frozen=True)
class Pattern:
    load: str
    name: str
    type: str
    meaning: Words
    # Its factor in the mass source.
    mass: float = 0.0
    # Where a load is divided among patterns: the flags of the areas that this one is kept to, or that others have.
    only: frozenset[frozenset[str]] | None = None
    without: frozenset[frozenset[str]] = frozenset()

    @property
    def self_weight(self) -> int:
        return int(self.load == SELF_WEIGHT)

    def on(self, area: AreaLoads) -> float:
        """Per unit of area in plan, unreduced."""
        flags = area.unit.case.flags
        if flags in self.without or (self.only is not None and flags not in self.only):
            return 0.0
        if self.load == RELIEF:
            return area.unit.loads["D"] - area.unit.least_dead
        return area.intensity(self.load) or 0.0


def loads_of(results: Results) -> set[str]:
    """Those on an area or a member, or that a check gives."""
    assert results.takedown is not None
    loaded = [
        *{area.unit for floor in results.floors for area in floor.areas},
        *(level for member in results.takedown.members for level in member.levels),
    ]
    found = {"D"}.union(*(each.effects for each in loaded))
    if any(each.effects["D"][0] != each.effects["D"][1] for each in loaded if "D" in each.effects):
        found.add(RELIEF)
    outputs = (result for check in results.checks if check for result in check.results.values())
    return found | _with_parts({load for result in outputs for load in result.loads} - found)


def _with_parts(loads: Collection[str]) -> set[str]:
    return {load for load, action in ACTIONS.items() if load in loads or action.part_of in loads}


def patterns_of(
    results: Results, sets: Sequence[CombinationSet], further: Collection[str], *, program_weighs: bool
) -> list[Pattern]:
    loads = loads_of(results)
    loads |= _with_parts(set(further) - loads)
    combined = {load for each in sets for load in each.loads}
    if combined.isdisjoint(LIVE_PARTS):
        loads -= set(LIVE_PARTS)
    else:
        # The two parts stand for the whole.
        loads.discard("L")
        combined.update(LIVE_PARTS)
    if results.basis.code.seismic.of_instantaneous:
        # The mass needs them, whichever sets are chosen.
        combined |= {"La", "Lra"}
    loads -= {load for load, action in ACTIONS.items() if action.part_of and load not in combined}
    if program_weighs:
        loads = loads - {"D"} | {SELF_WEIGHT, OTHER_DEAD}
    meanings = {
        "D": _("All dead load, with the weight of slabs, beams, columns and walls. The program adds none."),
        SELF_WEIGHT: _("Assign nothing: the program weighs the slabs, beams, columns and walls that you model."),
        OTHER_DEAD: _("The dead load that is not structure: finishes, partitions and the like."),
        RELIEF: _(
            "The dead load that is not counted where weight helps. Assign it downward: combinations subtract it."
        ),
    }
    return [
        Pattern(load, name, kind, meanings.get(load) or results.basis.code.load_name(load))
        for load, (name, kind) in _NAMES_AND_TYPES.items()
        if load in loads
    ]
