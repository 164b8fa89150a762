"""6.2.2: tolerable differential settlement, and when its effects may be left out."""

from typing import Annotated

from loads.codes.shared import warn_unused
from loads.document import Choice, Flag, Model, Number, Quantity, needed
from loads.messages import InvalidError, Notice, Text, reading
from loads.numbers import LENGTH, RATIO, SMALL_LENGTH, Formula, Value, above, below, converted, figure, given
from loads.rules import VERDICT, CheckCase, Checks, Found, gives

_CLAUSE, _TABLE = "NTC 2023 6.2.2", "NTC 2023 Tabla 6.2.2.1"
_TOLERABLE = Text("Tolerable distortion, in radians")
_DISTORTION = Formula("beta = delta / L", RATIO, Text("Distortion, in radians"), _TABLE)
_BY_STOREYS = Formula("beta_a = beta_4 * (1.255 - 0.0636 * n)", RATIO, _TOLERABLE, _TABLE)
_WEEKLY = Formula("delta_a = 0.002 * s", SMALL_LENGTH, Text("Greatest increase in a week"), _TABLE)
_DEPTH = Formula("z = 1.5 * B", LENGTH, Text("Depth to which the blow count must hold"), _CLAUSE)

_OTHERS_MAY_LIMIT = Text("Cranes, transmission lines, or damage to structure or finishes may set a lower limit.")
_BEFORE_FINISHES = Text("More is acceptable if most of the settlement comes before the finishes.")
_FLEXIBLE_BASE = Text(
    "The limit is for a flexible base. A rigid base slab must be designed against cracking and local buckling."
)
_ALONG_RAIL = Text("The limit is measured along the rail.")
_AT_JOINT = Text("The limit is the change of angle at a joint, usually 2 to 4 times the profile's mean slope.")
# The name, the two ends of the printed range, and the row's remark. A frame's ends are for 15 storeys and for 4.
_ROWS: dict[str, tuple[Text, float, float, Text | None]] = {
    "concrete_frame": (Text("Reinforced concrete frames"), 0.0012, 0.004, None),
    "steel_frame": (Text("Steel frames"), 0.0018, 0.006, None),
    "low_steel": (
        Text("Steel buildings of one or two storeys, roof trusses, stores with flexible walls"),
        0.006,
        0.008,
        _OTHERS_MAY_LIMIT,
    ),
    "brick_house": (
        Text("Houses of one or two storeys with brick bearing walls, light structures"),
        0.002,
        0.003,
        _BEFORE_FINISHES,
    ),
    "tolerant_finishes": (Text("Insensitive finishes: dry masonry, movable panels"), 0.002, 0.003, _OTHERS_MAY_LIMIT),
    "sensitive_finishes": (Text("Sensitive finishes: plaster, stone, tile"), 0.001, 0.002, _BEFORE_FINISHES),
    "rigid_on_mat": (
        Text("Heavy rigid concrete building on a mat about 1.20 m thick"),
        0.005,
        0.005,
        _OTHERS_MAY_LIMIT,
    ),
    "tower": (Text("Tilt of the rigid base of a tower, silo or water tank"), 0.002, 0.002, None),
    "tank_fixed": (Text("Steel storage tank, fixed top"), 0.008, 0.008, _FLEXIBLE_BASE),
    "tank_floating": (Text("Steel storage tank, floating top"), 0.002, 0.003, _FLEXIBLE_BASE),
    "crane_rails": (Text("Rails of travelling cranes"), 0.003, 0.003, _ALONG_RAIL),
    "pipe": (Text("Jointed reinforced concrete pipe"), 0.015, 0.015, _AT_JOINT),
}
_IN_RADIANS = reading(
    _TABLE,
    Text(
        "The limits are in radians, though the heading says m. The figure is lost, so a sag is divided by the "
        "distance from the centre to an end, to be safe. A range gives its lower end, unless a value within it is "
        "chosen."
    ),
)
_ELSEWHERE = Notice(
    "NTC 2023 6.2.2.1", Text("Settlement follows NTC-Cimentaciones. For sensitive equipment, its maker's limits apply.")
)
_INCLUDE = Notice(_CLAUSE, Text("The effects of differential settlement cannot be left out on these grounds."))
_DIFFERENTIAL = Quantity(
    Text("Differential settlement"),
    SMALL_LENGTH,
    least=0,
    help=Text("Of the profile's centre from the line between its ends; for a tilt, between the two edges."),
)
_DISTANCE = Quantity(Text("Distance over which it occurs"), LENGTH, help=Text("For a sag, from the centre to an end."))
_WEEKLY_INPUT = Quantity(Text("Increase in a week, for concrete frames"), SMALL_LENGTH, least=0)


class Settlement(Model):
    structure: Annotated[str, Choice(Text("Type of structure"), {key: row[0] for key, row in _ROWS.items()})]
    differential: Annotated[Value, _DIFFERENTIAL]
    distance: Annotated[Value, _DISTANCE]
    storeys: Annotated[Value | None, Number(Text("Storeys of the frame"), whole=True)] = None
    limit: Annotated[Value | None, Number(Text("Your limit, where the table gives a range"))] = None
    weekly: Annotated[Value | None, _WEEKLY_INPUT] = None
    column_spacing: Annotated[Value | None, Quantity(Text("Distance between columns"), LENGTH)] = None


class Ground(Model):
    settlement: Annotated[Value | None, Quantity(Text("Greatest calculated settlement"), SMALL_LENGTH, least=0)] = None
    uniform_soil: Annotated[bool, Flag(Text("The soil has no marked differences in plan"))] = False
    no_expansive_clay: Annotated[bool, Flag(Text("The soil has no expansive clay"))] = False
    sound_rock: Annotated[bool, Flag(Text("The whole building stands on sound rock"))] = False
    blows: Annotated[Value | None, Number(Text("Least SPT blow count per 300 mm"), least=0)] = None
    width: Annotated[Value | None, Quantity(Text("Width of the building"), LENGTH)] = None
    experience: Annotated[bool, Flag(Text("Ample local experience shows that it does not matter"))] = False


def _tolerable(inputs: Settlement, case: CheckCase) -> Value:
    name, low, high, _ = _ROWS[inputs.structure]
    least, most = given(low, "", "beta_a", name, _TABLE), given(high, "", "beta_a", name, _TABLE)
    if inputs.structure.endswith("_frame"):
        warn_unused(inputs, case, "limit")
        storeys = needed(inputs.storeys, "storeys")
        if 4 < storeys < 15:
            return _BY_STOREYS(case.units, beta_4=most.named("beta_4"), n=storeys)
        return most if storeys <= 4 else least
    warn_unused(inputs, case, "storeys")
    if inputs.limit is None:
        return least
    if below(inputs.limit, low) or above(inputs.limit, high):
        printed = "–".join(dict.fromkeys(map(figure, (low, high))))
        raise InvalidError(Text("The table gives {range} for this structure.", range=printed), "limit")
    return inputs.limit.named("beta_a", _TOLERABLE)


CHECKS = Checks("imposed")


@CHECKS.add("settlement", Text("Tolerable differential settlement"), _TABLE)
@gives(distortion=_DISTORTION, limit=_TOLERABLE, weekly_limit=_WEEKLY, ok=VERDICT)
def _settlement(inputs: Settlement, case: CheckCase) -> Found:
    distortion = _DISTORTION(case.units, delta=inputs.differential, L=converted(inputs.distance, "mm"))
    limit, weekly_limit = _tolerable(inputs, case), None
    holds = not above(distortion, limit)
    if inputs.structure != "concrete_frame":
        warn_unused(inputs, case, "weekly", "column_spacing")
    elif inputs.weekly is None and inputs.column_spacing is None:
        text = Text("Settlement may also grow by no more than 0.002 of the distance between columns in a week.")
        case.notices.append(Notice(_TABLE, text))
    else:
        weekly_limit = _WEEKLY(case.units, s=converted(needed(inputs.column_spacing, "column_spacing"), "mm"))
        holds = not above(needed(inputs.weekly, "weekly"), weekly_limit) and holds
    case.notices += [_IN_RADIANS, _ELSEWHERE, *([] if holds else [_INCLUDE])]
    if remark := _ROWS[inputs.structure][3]:
        case.notices.append(Notice(_TABLE, remark))
    return {"distortion": distortion, "limit": limit, "weekly_limit": weekly_limit, "ok": holds}


@CHECKS.add("settlement_exemption", Text("Whether settlement may be left out"), _CLAUSE)
@gives(depth=_DEPTH, may_omit=Text("Its effects may be left out"))
def _exemption(inputs: Ground, case: CheckCase) -> Found:
    small = inputs.settlement is not None and not above(inputs.settlement, 20) and inputs.uniform_soil
    depth = None
    if inputs.blows is None:
        warn_unused(inputs, case, "width")
    else:
        depth = _DEPTH(case.units, B=needed(inputs.width, "width"))
    firm = inputs.sound_rock or (inputs.blows is not None and above(inputs.blows, 20))
    may_omit = inputs.experience or (inputs.no_expansive_clay and (small or firm))
    case.notices += [_ELSEWHERE, *([] if may_omit else [_INCLUDE])]
    return {"depth": depth, "may_omit": may_omit}
