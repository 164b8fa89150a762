"""Every notice with the author's decision on it, the readings, and the loads that nothing carries."""

from django.utils.translation import gettext as _

from loads.messages import Notice
from loads.numbers import tabular, with_unit
from loads.results import KINDS, Checklist, Point
from reports.document.blocks import Blocks, Bullets, Item
from reports.document.grid import Grid, Head
from reports.document.runs import Runs
from reports.document.subject import Subject
from reports.document.writing import item, lead, lines, sentences, styled, title

_MOST_PLACES = 8


def notices(subject: Subject) -> Blocks:
    checklist = subject.checklist
    groups = [
        (name, [_line(point, decided(checklist, point)) for point in checklist.points if point.kind == kind])
        for kind, name in KINDS.items()
    ]
    groups.append(
        (_("How the code is read"), [_line(each, "") for each in checklist.notices if each.level == "reading"])
    )
    for name, items in groups:
        if items:
            yield title(name)
            yield Bullets(items, is_small=True)


def decided(checklist: Checklist, point: Point) -> str:
    if (decision := checklist.decision(point)) is None:
        return _("Not confirmed by the author.")
    if decision.answer:
        return _("The author's decision: %(answer)s") % {"answer": decision.answer}
    confirmed = {
        "assumption": _("Adopted by the author."),
        "warning": _("Reviewed and accepted by the author."),
        "duty": _("Taken into account by the author."),
    }
    return confirmed[point.kind]


def _line(said: Point | Notice, decision: str) -> Item:
    more = len(said.places[_MOST_PLACES:])
    places = sentences(
        "; ".join(map(str, said.places[:_MOST_PLACES])),
        more and _("(and %(more)s more, in results.json)") % {"more": more},
    )
    return item(with_clause(said), decision and styled("emphasis", lines(decision)), note=places)


def with_clause(said: Point | Notice) -> Runs:
    return sentences(said.clause and styled("strong", f"{said.clause}."), said.text)


def uncarried(subject: Subject) -> Blocks:
    found = subject.results.uncarried
    grid = Grid([Head(_("Load"), width=48), Head(_("Value"), "", 26), Head(_("Where"), width=36), Head(_("Why"))])
    for each in found:
        grid.row(each.what, with_unit(tabular(each.amount), each.amount.unit), each.place, each.why)
    if found:
        yield lead(
            _(
                "These loads are worked out in this memo, but the loads on the members and on the foundation do not "
                "include them in full."
            )
        )
        yield from grid
