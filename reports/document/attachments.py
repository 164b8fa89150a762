"""The files inside a memo, from which anybody can calculate it again."""

import json

from django.utils.translation import gettext as _

import loads
from reports.document.setting import Setting
from reports.pdf import Attachment

PROJECT, RESULTS = "project.json", "results.json"


def attachments(setting: Setting) -> list[Attachment]:
    project = json.dumps(setting.results.findings.document, ensure_ascii=False, indent=1)
    figures = json.dumps({"engine": loads.__version__} | setting.figures, ensure_ascii=False, separators=(",", ":"))
    return [
        Attachment(PROJECT, project.encode(), "Source", _("The project, as it was calculated")),
        Attachment(RESULTS, figures.encode(), "Data", _("All its results, unrounded")),
    ]
