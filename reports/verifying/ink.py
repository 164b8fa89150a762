"""Whether anything is printed on a part of the cover, found by drawing it."""

import math
import threading
from contextlib import closing

Rectangle = tuple[float, float, float, float]

_PIXELS_A_POINT = 2
# PDFium may be used by one thread at a time.
_drawing = threading.Lock()


def is_printed_on(pdf: bytes, rectangle: Rectangle) -> bool:
    """`rectangle` is left, bottom, right and top, in points. Annotations are not drawn."""
    # Imported late: a stamp in a signature box does not need it.
    import pypdfium2  # type: ignore[import-untyped]
    from PIL import ImageOps

    with _drawing, closing(pypdfium2.PdfDocument(pdf)) as document:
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
