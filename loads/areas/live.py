"""An area's row in the code's table, and the live load that follows from it."""

from loads.messages import InvalidError, Notice, Text, excerpt, reading, warning
from loads.numbers import PRESSURE, Value, at_least, at_most, below
from loads.rules import AreaCase, Code, Occupancy, code_of_row

_OWN_VALUE = Text("The code gives no value for this use: the live load is the engineer's, who must justify it.")


def row_named(name: str, code: Code, field: str) -> Occupancy:
    if row := code.tables.occupancy(name):
        return row
    other = code_of_row(name)
    if other and (row := other.tables.occupancy(name)):
        cause = Text(
            "“{row}” is a row of {other}. Choose its counterpart in {code}.",
            row=row.title,
            other=other.short_name,
            code=code.short_name,
        )
    else:
        cause = Text(
            "“{name}” is neither a row of {code} nor a common use ({uses}).",
            name=excerpt(name),
            code=code.short_name,
            uses=", ".join(code.tables.uses),
        )
    raise InvalidError(cause, field)


def design_live(case: AreaCase) -> Value:
    live = _of_its_row(case)
    table = case.row.columns.get("circulation")
    own_row = case.basis.code.tables.circulation(table, case.area.serves) if table and case.area.serves else None
    return at_least_that_of(own_row, live, case) if own_row else live


def at_least_that_of(row: Occupancy, live: Value, case: AreaCase) -> Value:
    """For the row that an occupancy has for its stairs or corridors. It never lowers the occupancy's own load."""
    least = case.printed_load(row)
    if not below(live, least):
        return live
    if case.area.live is None:
        text = Text("Stairs and corridors take the row that their occupancy has for them: “{row}”.", row=row.title)
        case.notices.append(reading(row.clause, text))
    else:
        text = Text(
            "{live} is below the {least} of “{row}”, which is used instead.", live=live, least=least, row=row.title
        )
        case.notices.append(warning(row.clause, text))
    return at_least(live, least, row.clause, row.title)


def _of_its_row(case: AreaCase) -> Value:
    """The table's live load, or the engineer's if that is no less."""
    if case.area.serves is not None and not case.row.refers:
        text = Text("“{row}” refers to no other occupancy, so “Takes the load of” is not used.", row=case.row.title)
        case.notices.append(warning(case.row.clause, text))
    minimum = _referred_minimum(case) if case.row.refers else _minimum(case, case.row)
    if case.area.live is None:
        if minimum is None:
            raise InvalidError(_asking(case), "live")
        return minimum
    if minimum is None:
        case.notices.append(Notice(case.row.clause, _OWN_VALUE))
    elif below(case.area.live, minimum):
        cause = Text(
            "{live} is below the minimum of {minimum} for “{row}” ({clause}).",
            live=case.area.live,
            minimum=minimum,
            row=case.row.title,
            clause=case.row.clause,
        )
        raise InvalidError(cause, "live")
    return case.area.live.named("L_o", Text("Live load chosen by the engineer"))


def _minimum(case: AreaCase, row: Occupancy) -> Value | None:
    if row.least and case.area.live is not None:
        return row.least.value(PRESSURE, case.units)
    return case.basis.code.minimum_live(case, row) if row.load else None


def _referred_minimum(case: AreaCase) -> Value | None:
    code, row = case.basis.code, case.row
    candidates = [other for other in code.tables.occupancies.values() if row.may_refer_to(other)]
    if case.area.serves is None and len(candidates) > 1:
        raise InvalidError(Text("“{row}” takes the load of another occupancy. Choose which.", row=row.title), "serves")
    served = candidates[0] if case.area.serves is None else row_named(case.area.serves, code, "serves")
    if served not in candidates:
        raise InvalidError(
            Text("“{row}” cannot take the load of “{other}”.", row=row.title, other=served.title), "serves"
        )
    case.flags |= served.flags
    case.notices.extend(served.notes)
    minimum = _minimum(case, served)
    if minimum is not None and row.cap:
        cap = row.cap.value(PRESSURE, case.units)
        return at_most(minimum, cap, row.clause, Text("{row}: it need not exceed this", row=row.title))
    return minimum


def _asking(case: AreaCase) -> Text:
    row = case.row
    if row.suggested:
        return Text(
            "The available text has lost the load of “{row}”. Enter it; by inference it is {suggested}.",
            row=row.title,
            suggested=row.suggested.value(PRESSURE, case.units),
        )
    return Text("{clause} gives no uniform load for “{row}”. Enter your own.", clause=row.clause, row=row.title)
