"""Where a later signature may show itself. Its picture is the signer's to choose, so it may cover nothing printed."""

import math
from collections.abc import Iterator, Sequence
from contextlib import closing
from typing import Any

from django.utils.translation import gettext as _
from pyhanko.pdf_utils.reader import PdfFileReader

from loads.messages import InvalidError
from reports import pdfium
from reports.boxes import SIGNATURE_BOXES
from reports.verifying.signatures import Embedded, is_timestamp

Rectangle = tuple[float, float, float, float]
_PIXELS_A_POINT = 2
# In mm.
WIDEST, TALLEST = 110, 50
_POINTS_A_MILLIMETRE = 72 / 25.4
# Such an annotation keeps its size or its direction while the page changes them, so it leaves its rectangle.
_NO_ZOOM_OR_NO_ROTATE = 0b11000
# Around a signature box, in points, for a stamp that is placed by hand.
_SLACK = 3


def check_stamps(reader: PdfFileReader, original: bytes, since: int, signatures: Sequence[Embedded]) -> None:
    """Every annotation added to `original`, revision `since`, must be a signature's, and invisible or in its place."""
    before = {(page, number) for page, number, _annotation in _annotations(reader.get_historical_resolver(since))}
    owners: dict[int | None, Embedded] = {number: each for each in signatures for number in _widgets(each)}
    later = []
    taken = []
    for page, number, annotation in _annotations(reader):
        owner = owners.get(number)
        if owner is None:
            if (page, number) not in before:
                raise InvalidError(_("A note, a drawing or a field was added to page %(page)d.") % {"page": page})
        elif owner.signed_revision > since or (page, number) not in before:
            later.append((page, annotation, owner))
        elif page == 1:
            taken.append(_rectangle(annotation))
    for page, annotation, owner in later:
        if annotation.get("/Subtype") != "/Widget" or "/A" in annotation or "/AA" in annotation:
            raise InvalidError(_("A signature carries a drawing or an action that no signature needs."))
        left, bottom, right, top = rectangle = _rectangle(annotation)
        if (left, bottom) == (right, top):
            continue
        if is_timestamp(owner) or ("/F" in annotation and annotation["/F"] & _NO_ZOOM_OR_NO_ROTATE):
            raise InvalidError(_("A signature carries a drawing or an action that no signature needs."))
        if fault := _misplacement(original, page, rectangle, taken):
            advice = _(
                "Put it in an empty signature box at the foot of the cover, no larger than %(width)d × %(height)d mm, "
                "or sign invisibly."
            )
            raise InvalidError(f"{fault} {advice % {'width': WIDEST, 'height': TALLEST}}")
        # The countersignature will go there, and would then lie over this one.
        if owner is signatures[0] and _overlap(rectangle, SIGNATURE_BOXES[1].in_points):
            raise InvalidError(_("The stamp lies in the checker's box. Put it in the left box of the cover."))
        taken.append(rectangle)


def _misplacement(original: bytes, page: int, rectangle: Rectangle, taken: Sequence[Rectangle]) -> str:
    left, bottom, right, top = rectangle
    if page != 1:
        return _("A signature's stamp lies on page %(page)d, where it could hide content.") % {"page": page}
    if right - left > WIDEST * _POINTS_A_MILLIMETRE + 1 or top - bottom > TALLEST * _POINTS_A_MILLIMETRE + 1:
        return _("A signature's stamp is so large that it could hide content.")
    if any(_overlap(rectangle, other) for other in taken):
        return _("A signature's stamp lies over another signature.")
    if not _is_in_a_box(rectangle) and is_printed_on(original, rectangle):
        return _("A signature's stamp lies over something that is printed on the cover.")
    return ""


def _is_in_a_box(rectangle: Rectangle) -> bool:
    return any(
        all(box[axis] - _SLACK <= rectangle[axis] and rectangle[axis + 2] <= box[axis + 2] + _SLACK for axis in (0, 1))
        for box in (each.in_points for each in SIGNATURE_BOXES)
    )


def _overlap(one: Rectangle, other: Rectangle) -> bool:
    return all(max(one[axis], other[axis]) < min(one[axis + 2], other[axis + 2]) for axis in (0, 1))


def _rectangle(annotation: Any) -> Rectangle:
    x1, y1, x2, y2 = (float(edge.get_object()) for edge in annotation["/Rect"])
    return min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2)


def _widgets(signature: Embedded) -> list[int]:
    field: Any = signature.sig_field
    return [kid.idnum for kid in field["/Kids"]] if "/Kids" in field else [field.container_ref.idnum]


def _annotations(document: Any) -> Iterator[tuple[int, int | None, Any]]:
    """Page number, object number and annotation. A reader goes by the page's list, whatever page a widget names."""
    for page_number, page in enumerate(_pages(document.root["/Pages"], set()), 1):
        for entry in page["/Annots"] if "/Annots" in page else ():  # noqa: SIM401 (`get` leaves references unresolved)
            yield page_number, getattr(entry, "idnum", None), entry.get_object()


def _pages(node: Any, seen: set[int]) -> Iterator[Any]:
    if "/Kids" not in node:
        yield node
        return
    for kid in node["/Kids"]:
        if kid.idnum in seen:
            raise ValueError("The page tree repeats a node.")
        seen.add(kid.idnum)
        yield from _pages(kid.get_object(), seen)


def is_printed_on(pdf: bytes, rectangle: Rectangle) -> bool:
    """`rectangle` is left, bottom, right and top, in points. Annotations are not drawn."""
    # Imported late: a stamp in a signature box does not need it.
    from PIL import ImageOps

    with pdfium.opened(pdf) as document:
        cover = document[0]
        cover.set_rotation(0)
        page_left, _bottom, _right, page_top = cover.get_bbox()
        with closing(cover.render(scale=_PIXELS_A_POINT, draw_annots=False, may_draw_forms=False)) as picture:
            ink = ImageOps.invert(picture.to_pil().convert("L"))
    left, bottom, right, top = rectangle
    near = (math.floor(edge * _PIXELS_A_POINT) for edge in (left - page_left, page_top - top))
    far = (math.ceil(edge * _PIXELS_A_POINT) for edge in (right - page_left, page_top - bottom))
    (x1, y1), (x2, y2) = near, far
    return ink.crop((x1, y1, x2, y2)).getbbox() is not None
