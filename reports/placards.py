"""Live-load placards, one to a page."""

from collections.abc import Sequence

from django.template.loader import render_to_string
from django.utils import translation

from loads.placards import Placard
from reports.pdf import to_pdf

# Beyond this many letters in all, the names are set smaller, to stay on one page.
_ROOMY = 150


def placards_pdf(project: str, placards: Sequence[Placard]) -> bytes:
    with translation.override("es"):
        pages = [(each, len(f"{project}{each.floor}{each.area}{each.use}") > _ROOMY) for each in placards]
        return to_pdf(render_to_string("reports/placards.html", {"project": project, "pages": pages}))
