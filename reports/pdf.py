"""HTML to PDF. The renderer can fetch our own static files and nothing else."""

import mimetypes
from pathlib import Path
from typing import Any

from django.conf import settings

# A name that can never resolve, under which the pages address the static files.
_BASE = "https://assets.invalid/"


def asset(url: str) -> Path:
    root = Path(settings.ASSETS_DIR, "static").resolve()
    file = (root / url.removeprefix(_BASE)).resolve()
    if not (url.startswith(_BASE) and file.is_relative_to(root) and file.is_file()):
        raise ValueError(f"The memo may not fetch {url}")
    return file


def to_pdf(html: str, **options: Any) -> bytes:
    # Imported late: it needs Pango, and most commands do not need it.
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class OwnAssets(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
            kind = mimetypes.guess_type(url)[0] or "application/octet-stream"
            return URLFetcherResponse(url, asset(url).read_bytes(), {"Content-Type": kind})

    pdf: bytes = HTML(string=html, base_url=_BASE, url_fetcher=OwnAssets(fail_on_errors=True)).write_pdf(**options)
    return pdf
