"""Every notice with the author's decision on it, the readings, and the loads that nothing carries."""

from django.utils.translation import gettext as _

from loads.messages import Notice
from loads.numbers import tabular, with_unit
from loads.results import KINDS, Checklist, Point
from reports.document.grid import Grid, Head
from reports.document.subject import Context, Subject

_MOST_PLACES = 8


def notices(subject: Subject) -> Context:
    checklist = subject.checklist
    groups = [
        (title, [_line(point, decided(checklist, point)) for point in checklist.points if point.kind == kind])
        for kind, title in KINDS.items()
    ]
    groups.append(
        (_("How the code is read"), [_line(each, "") for each in checklist.notices if each.level == "reading"])
    )
    groups = [(title, lines) for title, lines in groups if lines]
    return {"groups": groups} if groups else None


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


def _line(said: Point | Notice, decision: str) -> tuple[object, ...]:
    return said, said.places[:_MOST_PLACES], len(said.places[_MOST_PLACES:]), decision


def uncarried(subject: Subject) -> Context:
    found = subject.results.uncarried
    grid = Grid([Head(_("Load"), width=48), Head(_("Value"), "", 26), Head(_("Where"), width=36), Head(_("Why"))])
    for each in found:
        grid.row(each.what, with_unit(tabular(each.amount), each.amount.unit), each.place, each.why)
    return {"grid": grid} if found else None
