"""HTML to PDF. The renderer can fetch our own static files, and the pictures handed to it, and nothing else."""

import io
import mimetypes
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from django.conf import settings

# A name that can never resolve, under which the pages address the static files.
BASE = "https://assets.invalid/"


class Attachment(NamedTuple):
    name: str
    content: bytes
    relationship: Literal["Source", "Data"]
    description: str


def asset(url: str) -> Path:
    root = Path(settings.ASSETS_DIR, "static").resolve()
    file = (root / url.removeprefix(BASE)).resolve()
    if not (url.startswith(BASE) and file.is_relative_to(root) and file.is_file()):
        raise ValueError(f"The memo may not fetch {url}")
    return file


def content_of(url: str) -> bytes:
    file = asset(url)
    return _unpacked(file) if file.suffix == ".woff2" else file.read_bytes()


@cache
def _unpacked(font: Path) -> bytes:
    """WeasyPrint would unpack the fonts again for each document, which takes as long as several pages."""
    from fontTools.ttLib import TTFont

    file = io.BytesIO()
    with TTFont(font, recalcBBoxes=False, recalcTimestamp=False) as face:
        face.flavor = None
        face.save(file)
    return file.getvalue()


def source(html: str, pictures: Mapping[str, bytes] | None = None) -> Any:
    """WeasyPrint's document. `pictures` are by the relative address under which the HTML asks for them."""
    # Imported late: it needs Pango, and most commands do not need it.
    from weasyprint import HTML
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    handed = {BASE + name: content for name, content in (pictures or {}).items()}

    class OwnAssets(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> URLFetcherResponse:
            kind = mimetypes.guess_type(url)[0] or "application/octet-stream"
            return URLFetcherResponse(url, handed.get(url) or content_of(url), {"Content-Type": kind})

    return HTML(string=html, base_url=BASE, url_fetcher=OwnAssets(fail_on_errors=True))


def to_pdf(html: str) -> bytes:
    pdf: bytes = source(html).write_pdf()
    return pdf


def to_archival_pdf(html: str, pictures: Mapping[str, bytes], attachments: Sequence[Attachment]) -> bytes:
    """PDF/A-3b."""
    import weasyprint

    now = datetime.now(UTC)
    files = [
        weasyprint.Attachment(
            file_obj=io.BytesIO(each.content),
            name=each.name,
            description=each.description,
            relationship=each.relationship,
            created=now,
            modified=now,
        )
        for each in attachments
    ]
    pdf: bytes = source(html, pictures).write_pdf(
        pdf_variant="pdf/a-3b", attachments=files, uncompressed_pdf=True, finisher=_finish
    )
    return pdf


def _finish(_document: Any, pdf: Any) -> None:
    _list_files_once(pdf)
    _suit_signing_programs(pdf)


def _suit_signing_programs(pdf: Any) -> None:
    """With object streams, packed metadata or a direct output intent, what iText and PDFBox add looks like changes."""
    for each in pdf.objects:
        if hasattr(each, "compress") and "Filter" not in each.extra and each.extra.get("Type") != "/Metadata":
            each.compress = True
    intents = pdf.catalog["OutputIntents"]
    for intent in intents:
        pdf.add_object(intent)
    intents[:] = [intent.reference for intent in intents]


def _list_files_once(pdf: Any) -> None:
    # WeasyPrint lists each associated file twice.
    files = pdf.catalog["AF"]
    files[:] = dict.fromkeys(files)
