"""The memo of a project's results."""

import gc
import json
from collections.abc import Iterator
from contextlib import contextmanager

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

import loads
from reports.document.chapters import chapters
from reports.document.cover import cover, revisions
from reports.document.pictures import pictures
from reports.document.subject import Subject
from reports.heading import Heading
from reports.html import html_of
from reports.pdf import Attachment, to_archival_pdf


def memo_pdf(results: loads.Results, heading: Heading) -> bytes:
    """Unsigned."""
    subject = Subject(results, heading)
    with translation.override(heading.language), loads.language(heading.language), collector_paused():
        return to_archival_pdf(memo_html(subject), pictures(heading), attachments(subject))


def memo_html(subject: Subject) -> str:
    context = {
        "project": subject.results.project,
        "heading": subject.heading,
        "version": loads.__version__,
        "cover": cover(subject),
        "revisions": html_of(revisions(subject.heading)),
        "chapters": [(chapter, html_of(chapter.blocks)) for chapter in chapters(subject)],
    }
    return render_to_string("reports/memo.html", context)


PROJECT, RESULTS = "project.json", "results.json"


def attachments(subject: Subject) -> list[Attachment]:
    project = json.dumps(subject.results.document, ensure_ascii=False, indent=1)
    figures = json.dumps({"engine": loads.__version__} | subject.figures, ensure_ascii=False, separators=(",", ":"))
    return [
        Attachment(PROJECT, project.encode(), "Source", _("The project, as it was calculated")),
        Attachment(RESULTS, figures.encode(), "Data", _("All its results, unrounded")),
    ]


@contextmanager
def collector_paused() -> Iterator[None]:
    """It would search WeasyPrint's boxes again and again. The thread that paused it resumes it."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
