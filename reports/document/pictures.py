"""The pictures that a memo hands to the renderer: the logo, the QR code and a draft's watermark."""

import io

import segno
from django.utils.translation import gettext as _
from fontTools.pens.svgPathPen import SVGPathPen
from fontTools.ttLib import TTFont

from projects.drawings import svg
from reports.heading import Heading
from reports.pdf import BASE, content_of

_WATERMARK = "#a8231b"


def pictures(heading: Heading) -> dict[str, bytes]:
    found = {"logo.png": heading.logo} if heading.logo else {}
    if heading.code:
        found["qr.svg"] = _qr(heading.verify_url)
    if heading.is_draft:
        found["watermark.svg"] = _watermark(_("Draft").upper())
    return found


def _qr(address: str) -> bytes:
    file = io.BytesIO()
    segno.make_qr(address, error="m").save(file, kind="svg", border=0, omitsize=True)
    return file.getvalue()


def _watermark(word: str) -> bytes:
    """In outlines: as text, its letters would turn up among the figures that a reader copies or searches."""
    font = TTFont(io.BytesIO(content_of(BASE + "fonts/cargas-sans-semibold.woff2")))
    glyphs, names, em = font.getGlyphSet(), font.getBestCmap(), font["head"].unitsPerEm
    letters, x = [], 0.0
    for glyph in (glyphs[names[ord(letter)]] for letter in word):
        pen = SVGPathPen(glyphs)
        glyph.draw(pen)
        place = f"translate({x} 0) scale(1 -1)"
        letters.append(svg.element("path", d=pen.getCommands(), transform=place, fill=_WATERMARK, fill_opacity=0.11))
        x += glyph.width + em / 12
    turned = f"translate({x / 2} {x / 2}) rotate(-45) translate({-x / 2} {em / 3})"
    return svg.picture(x, x, word, [svg.element("g", letters, transform=turned)]).encode()
