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
from reports.document.setting import Setting
from reports.heading import Heading
from reports.pdf import Attachment, to_archival_pdf


def memo_pdf(results: loads.Results, heading: Heading) -> bytes:
    """Unsigned."""
    setting = Setting(results, heading)
    with translation.override(heading.language), loads.language(heading.language), _collector_paused():
        return to_archival_pdf(memo_html(setting), pictures(heading), attachments(setting))


def memo_html(setting: Setting) -> str:
    context = {
        "project": setting.results.project,
        "heading": setting.heading,
        "version": loads.__version__,
        "cover": cover(setting),
        "revisions": revisions(setting.heading),
        "chapters": chapters(setting),
    }
    return render_to_string("reports/memo.html", context)


PROJECT, RESULTS = "project.json", "results.json"


def attachments(setting: Setting) -> list[Attachment]:
    project = json.dumps(setting.results.document, ensure_ascii=False, indent=1)
    figures = json.dumps({"engine": loads.__version__} | setting.figures, ensure_ascii=False, separators=(",", ":"))
    return [
        Attachment(PROJECT, project.encode(), "Source", _("The project, as it was calculated")),
        Attachment(RESULTS, figures.encode(), "Data", _("All its results, unrounded")),
    ]


@contextmanager
def _collector_paused() -> Iterator[None]:
    """It would search WeasyPrint's boxes again and again. The thread that paused it resumes it."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
