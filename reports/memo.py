"""The memo of a project's results."""

from django.template.loader import render_to_string
from django.utils import translation

import loads
from loads import collector
from reports.document.attachments import attachments
from reports.document.chapters import chapters
from reports.document.cover import cover, revisions
from reports.document.pictures import pictures
from reports.document.setting import Setting
from reports.heading import Heading
from reports.pdf import to_archival_pdf


def memo_pdf(results: loads.Results, heading: Heading) -> bytes:
    """Unsigned."""
    setting = Setting(results, heading)
    with translation.override(heading.language), loads.language(heading.language), collector.paused():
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
