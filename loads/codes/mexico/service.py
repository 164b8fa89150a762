"""3.5 and 4: load tests, drift and the amplitude of vibration."""

from typing import Annotated

from loads.codes.shared import warn_unused
from loads.document import Choice, Flag, Model, Number, Quantity, needed
from loads.messages import InvalidError, Notice, Text, warning
from loads.numbers import LENGTH, RATIO, SMALL_LENGTH, Formula, Value, above, below, converted, fixed, given
from loads.rules import VERDICT, CheckCase, Checks, Found, gives

_TEST, _DRIFT = "NTC 2023 3.5.4", "NTC 2023 4.1.1 b"
_RECOVERY = Formula("r = 100 * (delta - delta_r) / delta", fixed("%"), Text("Recovery"), _TEST)
_GREATEST = Text("Greatest displacement allowed")
_LIMITS = {
    "attached": Formula("delta_a = h / 500", SMALL_LENGTH, _GREATEST, _DRIFT),
    "separated": Formula("delta_a = h / 250", SMALL_LENGTH, _GREATEST, _DRIFT),
}
_USED = Formula("u = delta / delta_a", RATIO, Text("Share of the limit"))

_APPROVAL = Notice(
    "NTC 2023 3.5.3", Text("The test's procedure must be approved beforehand. Its load must give the worst effects.")
)
_FAILED = warning("NTC 2023 3.5.4, 3.5.5", Text("The structure has failed the test."))
_REPEAT = warning(_TEST, Text("Recovery is below 75 %. Repeat the test, at least 72 h after this one."))
_TOO_SHORT = warning(_TEST, Text("A test for permanent loads must keep its load on for at least 24 h."))
_TOO_SOON = warning(_TEST, Text("The second test must start at least 72 h after the first has ended."))
_REPAIR = Notice("NTC 2023 3.5.6", Text("The structure passes but is damaged. Repair it locally and strengthen it."))
_SCOPE = Notice(
    "NTC 2023 4.1.1, 4.3.1",
    Text(
        "This limit is for permanent and variable actions, unfactored. Drift under earthquake or wind, vertical "
        "deflection and the foundation's limits are in their own NTC."
    ),
)
_COMFORT = Notice(
    "NTC 2023 4.2.1",
    Text("The amplitude must also be limited by its frequency, for comfort and for sensitive equipment."),
)
_ELEMENTS = {"attached": Text("Attached to the structure"), "separated": Text("Separated, or none")}
_PURPOSE = Choice(Text("The test is for"), {"permanent": Text("Permanent loads"), "other": Text("Other actions")})


class LoadTest(Model):
    deflection: Annotated[Value, Quantity(Text("Deformation under the test load"), SMALL_LENGTH)]
    residual: Annotated[Value, Quantity(Text("Deformation left 24 h after unloading"), SMALL_LENGTH, least=0)]
    purpose: Annotated[str, _PURPOSE] = "permanent"
    hours_loaded: Annotated[Value | None, Number(Text("Hours under load"))] = None
    test: Annotated[int, Choice(Text("Which test"), {1: Text("The first"), 2: Text("The second")})] = 1
    hours_between: Annotated[Value | None, Number(Text("Hours since the first test ended"), least=0)] = None
    failure: Annotated[bool, Flag(Text("There was collapse, a local failure or a sudden local deformation"))] = False
    damage: Annotated[bool, Flag(Text("There is damage, such as excessive cracking"))] = False


class Drift(Model):
    height: Annotated[Value, Quantity(Text("Storey height"), LENGTH)]
    displacement: Annotated[Value, Quantity(Text("Displacement between the two levels"), SMALL_LENGTH, least=0)]
    elements: Annotated[str, Choice(Text("Fragile non-structural elements"), _ELEMENTS)] = "attached"
    vibration: Annotated[bool, Flag(Text("The displacement is the amplitude of a vibration"))] = False


def _faults_of_procedure(inputs: LoadTest, case: CheckCase) -> list[Notice]:
    faults = []
    if inputs.purpose != "permanent":
        warn_unused(inputs, case, "hours_loaded")
    elif below(needed(inputs.hours_loaded, "hours_loaded"), 24):
        faults.append(_TOO_SHORT)
    if inputs.test == 1:
        warn_unused(inputs, case, "hours_between")
    elif below(needed(inputs.hours_between, "hours_between"), 72):
        faults.append(_TOO_SOON)
    return faults


CHECKS = Checks("service")


@CHECKS.add("drift", Text("Drift between two levels"), _DRIFT)
@gives(limit=_GREATEST, ratio=_USED, ok=VERDICT)
def _drift(inputs: Drift, case: CheckCase) -> Found:
    limit = _LIMITS[inputs.elements](case.units, h=converted(inputs.height, "mm"))
    case.notices += [_SCOPE, *([_COMFORT] if inputs.vibration else [])]
    used = _USED(case.units, delta=inputs.displacement, delta_a=limit)
    return {"limit": limit, "ratio": used, "ok": not above(used, 1)}


@CHECKS.add("load_test", Text("Recovery after a load test"), "NTC 2023 3.5")
@gives(recovery=_RECOVERY, limit=Text("Least recovery"), ok=VERDICT)
def _load_test(inputs: LoadTest, case: CheckCase) -> Found:
    if above(inputs.residual, inputs.deflection):
        raise InvalidError(Text("This is more than the deformation under load."), "residual")
    recovery = _RECOVERY(case.units, delta=inputs.deflection, delta_r=inputs.residual)
    least, faults = given(75, "%", "r_a", "", _TEST), _faults_of_procedure(inputs, case)
    if inputs.failure or below(recovery, least):
        faults.append(_FAILED if inputs.failure or inputs.test == 2 else _REPEAT)
    case.notices += [_APPROVAL, *(faults or ([_REPAIR] if inputs.damage else []))]
    return {"recovery": recovery, "limit": least, "ok": not faults}
