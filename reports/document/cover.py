"""The cover, and the table of revisions behind it."""

from dataclasses import dataclass

from django.utils.formats import date_format
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.messages import Words
from reports.boxes import SIGNATURE_BOXES, Box
from reports.document.grid import Grid, Head
from reports.document.subject import Subject
from reports.document.writing import lines
from reports.heading import Heading, Person

# With more letters than these, in the project's name or in all, smaller type keeps clear of the signatures.
_ROOMY_NAME, _ROOMY_COVER = 80, 440
# The page's margins in memo.css, in mm.
_LEFT, _BOTTOM = 20, 19


@dataclass(frozen=True)
class Cover:
    facts: list[tuple[str, Words]]
    people: list[tuple[str, str, str]]
    captions: list[tuple[str, SafeString]]
    is_crowded: bool


def cover(subject: Subject) -> Cover:
    heading, project, code = subject.heading, subject.results.project, subject.basis.code
    given = [
        (_("Client"), project.client),
        (_("Location"), project.place),
        (_("Project number"), project.number),
        (_("Code"), f"{code.country}: {code.name}"),
        (_("Revision"), heading.revision),
        (_("Date"), date_format(heading.day)),
    ]
    facts: list[tuple[str, Words]] = [(label, value) for label, value in given if value]
    captions = [_("Signature"), *([_("Countersignature")] if heading.checker else [])]
    roles = ((_("Author"), heading.author), (_("Checker"), heading.checker))
    people = [(role, person.name, _credentials(person)) for role, person in roles if person]
    texts = [heading.firm, heading.address, *(str(value) for _label, value in facts), *(b + c for _a, b, c in people)]
    return Cover(
        facts,
        people,
        list(zip(captions, map(_above, SIGNATURE_BOXES), strict=False)),
        len(project.name) > _ROOMY_NAME or len("".join([project.name, *texts])) > _ROOMY_COVER,
    )


def _above(box: Box) -> SafeString:
    left, bottom = box.left - _LEFT, box.bottom + box.height + 1 - _BOTTOM
    return format_html('style="left:{}mm;bottom:{}mm;width:{}mm"', left, bottom, box.width)


def _credentials(person: Person) -> str:
    licence = _("Licence no. %(number)s") % {"number": person.licence} if person.licence else ""
    return " · ".join(filter(None, [person.title, licence]))


def revisions(heading: Heading) -> Grid:
    is_checked = any(line.checker for line in heading.revisions)
    people = [Head(_("Author"), width=36), *([Head(_("Checker"), width=36)] if is_checked else [])]
    grid = Grid([Head(_("Revision"), width=18), Head(_("Date"), width=20), Head(_("Reason")), *people])
    for line in heading.revisions:
        names = [
            format_html("{}<small>{}</small>", person.name, person.licence) if person else None
            for person in (line.author, line.checker)[: len(people)]
        ]
        grid.row(line.name, line.day.isoformat(), lines(line.reason), *names)
    return grid
