"""Notes 1 and 2 of Table 6.1.2.2: reducing Wm in dwellings and offices."""

from dataclasses import dataclass

from loads.areas import UnitLoads
from loads.figures import above
from loads.formula import Formula, at_most
from loads.problems import Notice
from loads.reduction import FACTOR, LiveClass, Outcome, Reduction, Support
from loads.tables import Printed
from loads.text import Text
from loads.units import LINE_LOAD, PRESSURE, RATIO

_TITLE = Text("Reduced maximum live load")


@dataclass(frozen=True)
class _Note:
    live_class: LiveClass
    formula: Formula
    constant: Printed
    coefficient: Printed
    tabulated: Printed


def _note(number: int, title: Text, *values: Printed) -> _Note:
    formula = Formula("W_r = a + b / sqrt(A)", PRESSURE, _TITLE, f"NTC 2023 Tabla 6.1.2.2, nota {number}")
    return _Note(LiveClass(title), formula, *values)


_NOTES = {
    "mx.a": _note(1, Text("Dwellings"), Printed(60, 0.6), Printed(780, 7.8), Printed(190, 1.9)),
    "mx.b": _note(2, Text("Offices"), Printed(110, 1.1), Printed(850, 8.5), Printed(250, 2.5)),
}
_FACTOR = Formula("f = W_r / W_m", RATIO, FACTOR)
OTHER = LiveClass(Text("Other uses"), Text("Only rows a and b of Table 6.1.2.2 are reduced."))
RAISED = LiveClass(Text("The engineer's loads"), Text("Notes 1 and 2 reduce the table's Wm, not a greater one."))


def classify(unit: UnitLoads) -> LiveClass:
    note = _NOTES.get(unit.case.row.id)
    if note is None:
        return OTHER
    return RAISED if above(unit.table_live, note.tabulated.value(PRESSURE, unit.case.units)) else note.live_class


def floor_factor(live_class: LiveClass, support: Support) -> Outcome:
    if not above(support.area, 36):
        return Text("Its tributary area, {area}, is not above 36 m².", area=support.area)
    note, units = next(note for note in _NOTES.values() if note.live_class is live_class), support.units
    reduced = note.formula(
        units, a=note.constant.value(PRESSURE, units), b=note.coefficient.value(LINE_LOAD, units), A=support.area
    )
    tabulated = note.tabulated.value(PRESSURE, units)
    return _FACTOR(units, W_r=at_most(reduced, tabulated, note.formula.clause), W_m=tabulated)


REDUCTION = Reduction(
    classify,
    floor_factor,
    lambda unit, support: OTHER.never,
    [
        Notice(
            "NTC 2023 Tabla 6.1.2.2",
            Text(
                "Each row pools its own tributary area down a member. Note 2 exceeds Wm just above 36 m², and is "
                "capped. Wa and W are never reduced."
            ),
            "reading",
        )
    ],
)
