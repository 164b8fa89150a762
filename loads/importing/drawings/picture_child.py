"""The process that reads a PDF or a picture from standard input. It imports nothing of ours.

It prints a line of JSON, with the page's lines in pixels, and then the page as a picture that a browser shows.
"""

import ctypes
import io
import itertools
import json
import sys
from collections.abc import Iterator
from typing import Any

import pypdfium2  # type: ignore[import-untyped]
from PIL import Image, ImageOps
from pypdfium2 import raw

# In pixels: an A1 sheet at 150 to the inch, and the most that is unpacked.
_LONGEST_SIDE, _MOST_PIXELS = 5000, 200_000_000
_MOST_SEGMENTS, _DEEPEST = 300_000, 12
# pdfium gives whole pixels, so it is asked about a page this much larger.
_FINER = 10_000


def _page(data: bytes, number: int) -> tuple[dict[str, Any], Image.Image]:
    document = pypdfium2.PdfDocument(data)
    page = document[min(number, len(document)) - 1]
    picture = page.render(scale=(scale := min(_LONGEST_SIDE / max(page.get_size()), 4))).to_pil()
    objects = (raw.FPDFPage_GetObject(page, index) for index in range(raw.FPDFPage_CountObjects(page)))
    segments = itertools.islice(_segments(objects, _to_pixels(page, scale), 0), _MOST_SEGMENTS)
    names = [document.get_attachment(index).get_name() for index in range(min(document.count_attachments(), 20))]
    return {"pages": len(document), "attachments": names, "segments": list(segments)}, picture


def _to_pixels(page: Any, scale: float) -> Any:
    """Whichever way the page is turned or cropped."""

    def at(x: float, y: float) -> tuple[float, float]:
        found = ctypes.c_int(), ctypes.c_int()
        raw.FPDF_PageToDevice(page, 0, 0, *(round(side * scale * _FINER) for side in page.get_size()), 0, x, y, *found)
        return found[0].value / _FINER, found[1].value / _FINER

    (e, f), (a, b), (c, d) = at(0, 0), at(1000, 0), at(0, 1000)
    return pypdfium2.PdfMatrix((a - e) / 1000, (b - f) / 1000, (c - e) / 1000, (d - f) / 1000, e, f)


def _segments(objects: Iterator[Any], outer: Any, depth: int) -> Iterator[list[float]]:
    for each in objects:
        kind, own = raw.FPDFPageObj_GetType(each), raw.FS_MATRIX()
        if kind in {raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_FORM} and raw.FPDFPageObj_GetMatrix(each, own):
            matrix = pypdfium2.PdfMatrix.from_raw(own).multiply(outer)
            if kind == raw.FPDF_PAGEOBJ_PATH:
                yield from _of_path(each, matrix)
            elif depth < _DEEPEST:
                inner = (raw.FPDFFormObj_GetObject(each, at) for at in range(raw.FPDFFormObj_CountObjects(each)))
                yield from _segments(inner, matrix, depth + 1)


def _of_path(path: Any, matrix: Any) -> Iterator[list[float]]:
    """Its straight parts."""
    x, y, first, last = ctypes.c_float(), ctypes.c_float(), (0.0, 0.0), (0.0, 0.0)
    for index in range(raw.FPDFPath_CountSegments(path)):
        segment = raw.FPDFPath_GetPathSegment(path, index)
        raw.FPDFPathSegment_GetPoint(segment, x, y)
        point, kind = matrix.on_point(x.value, y.value), raw.FPDFPathSegment_GetType(segment)
        first = point if kind == raw.FPDF_SEGMENT_MOVETO else first
        ends = [(last, point)] * (kind == raw.FPDF_SEGMENT_LINETO) + [(point, first)] * raw.FPDFPathSegment_GetClose(
            segment
        )
        yield from ([round(each, 3) for each in (*start, *end)] for start, end in ends if start != end)
        last = point


def _picture(data: bytes, number: int) -> tuple[dict[str, Any], Image.Image]:
    Image.MAX_IMAGE_PIXELS = _MOST_PIXELS // 2
    opened = Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "TIFF", "WEBP", "BMP"))
    pages = getattr(opened, "n_frames", 1) if opened.format == "TIFF" else 1
    opened.seek(min(number, pages) - 1)
    opened.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
    clear = ImageOps.exif_transpose(opened).convert("RGBA")
    return {"pages": pages}, Image.alpha_composite(Image.new("RGBA", clear.size, "white"), clear)


def printed(data: bytes, number: int) -> bytes:
    try:
        said, picture = (_page if b"%PDF-" in data[:1024] else _picture)(data, number)
    except (Image.DecompressionBombError, MemoryError):
        return b'{"refused": "large"}\n'
    except pypdfium2.PdfiumError as error:
        return b'{"refused": "%s"}\n' % (b"password" if "password" in str(error).lower() else b"damaged")
    # Written anew, so that nothing but its pixels reaches a browser. Lines pack best as PNG, and a photograph as JPEG.
    file, picture = io.BytesIO(), picture.convert("RGB")
    is_drawn = picture.resize((200, 200), Image.Resampling.NEAREST).getcolors(600) is not None
    picture.save(file, "PNG" if is_drawn else "JPEG", compress_level=3, quality=80)
    return json.dumps(said | {"size": picture.size}).encode() + b"\n" + file.getvalue()


if __name__ == "__main__":
    sys.stdout.buffer.write(printed(sys.stdin.buffer.read(), int(sys.argv[1])))
