"""The drawings as pictures. Word would set an SVG's labels in another font, over the lines that they keep clear of."""

import io
from collections.abc import Iterable
from contextlib import closing
from html import unescape
from typing import Any, NamedTuple

from PIL import Image

from reports import pdfium
from reports.document.blocks import Figure
from reports.html import html_of
from reports.pdf import source

_DOTS_AN_INCH = 300
_POINTS_A_PIXEL, _MM_A_PIXEL = 72 / 96, 25.4 / 96
_STYLES = '<link rel="stylesheet" href="css/memo.css"><link rel="stylesheet" href="css/memo-figures.css">'


class Picture(NamedTuple):
    png: bytes
    # In mm.
    width: float
    height: float
    description: str


def pictures_of(figures: Iterable[Figure]) -> dict[str, Picture]:
    """By their SVG. Each is drawn as for the PDF, and has the size that it has there."""
    distinct = {each.svg: each for each in figures}
    if not distinct:
        return {}
    marked = (Figure(svg.replace("<svg", f'<svg id="{n}"', 1), x.kind) for n, (svg, x) in enumerate(distinct.items()))
    laid_out = source(_STYLES + "".join(f"<section>{html_of([each])}</section>" for each in marked)).render()
    boxes = [page.anchors[str(number)] for number, page in enumerate(laid_out.pages)]
    found = {}
    with pdfium.opened(laid_out.write_pdf(uncompressed_pdf=True, full_fonts=True)) as pdf:
        for index, (svg, (left, top, right, bottom)) in enumerate(zip(distinct, boxes, strict=True)):
            with closing(pdf[index]) as page:
                png = _png(page, *(edge * _POINTS_A_PIXEL for edge in (left, top, right, bottom)))
            description = unescape(svg.partition(">")[0].partition('aria-label="')[2].partition('"')[0])
            found[svg] = Picture(png, (right - left) * _MM_A_PIXEL, (bottom - top) * _MM_A_PIXEL, description)
    return found


def _png(page: Any, left: float, top: float, right: float, bottom: float) -> bytes:
    width, height = page.get_size()
    crop, file = (left, max(height - bottom, 0), max(width - right, 0), top), io.BytesIO()
    with closing(page.render(scale=_DOTS_AN_INCH / 72, crop=crop, rev_byteorder=True)) as bitmap:
        bitmap.to_pil().save(file, "PNG", compress_level=3, dpi=(_DOTS_AN_INCH, _DOTS_AN_INCH))
    return file.getvalue()


def logo_of(png: bytes, width: float, height: float) -> Picture:
    """As large as fits."""
    with Image.open(io.BytesIO(png)) as image:
        scale = min(width / image.width, height / image.height, _MM_A_PIXEL)
        return Picture(png, image.width * scale, image.height * scale, "")
