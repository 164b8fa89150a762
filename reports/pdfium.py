"""PDFium, which draws the pages of a PDF. It may be used by one thread at a time."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import Any

_drawing = threading.Lock()


@contextmanager
def opened(pdf: bytes) -> Iterator[Any]:
    import pypdfium2  # type: ignore[import-untyped]

    with _drawing, closing(pypdfium2.PdfDocument(pdf)) as document:
        yield document
