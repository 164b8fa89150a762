"""Opening a PDF that anybody may have written."""

import io
from collections.abc import Iterator
from contextlib import contextmanager

from django.utils.translation import gettext as _
from pyhanko.pdf_utils.decode_limits import DecodeLimits, DocumentDecodeBudget, StreamDecodeLimits
from pyhanko.pdf_utils.misc import PdfDecodeLimitError, PdfStrictReadError
from pyhanko.pdf_utils.reader import PdfFileReader

from loads.messages import InvalidError
from reports.verifying import screening

_LARGEST_STREAM = 32 * 1024 * 1024


@contextmanager
def opened(pdf: bytes, largest_stream: int = _LARGEST_STREAM) -> Iterator[PdfFileReader]:
    """Objects are parsed as they are used, so whatever fails in the block becomes an `InvalidError`."""
    screening.check_whole(pdf)
    limits = DecodeLimits(
        per_stream=StreamDecodeLimits(max_output_size=largest_stream),
        document_budget=DocumentDecodeBudget(base_allowance=largest_stream + _LARGEST_STREAM, max_ratio=0),
    )
    try:
        reader = _reader(pdf, limits)
        if reader.encrypted:
            raise InvalidError(_("The PDF is encrypted, which no memo is."))
        if reader.xrefs.total_revisions > screening.MOST_REVISIONS:
            raise InvalidError(screening.too_many_revisions())
        yield reader
    except (InvalidError, MemoryError):
        raise
    except PdfDecodeLimitError as error:
        raise InvalidError(_("The PDF unpacks to far more than any memo does.")) from error
    # A malformed file makes the parsers raise nearly every kind of exception.
    except Exception as error:
        raise InvalidError(_("The PDF is damaged, and cannot be read.")) from error


def _reader(pdf: bytes, limits: DecodeLimits) -> PdfFileReader:
    """Strict, since readers mend a faulty file each in their own way."""
    try:
        return PdfFileReader(io.BytesIO(pdf), strict=True, decode_limits=limits)
    except PdfStrictReadError as error:
        # Poppler, and so Okular, starts some new objects at generation 1. `updates` refuses that for any old one.
        if "orphaned generation" not in str(error):
            raise
    reader = PdfFileReader(io.BytesIO(pdf), strict=False, decode_limits=limits)
    reader.strict = True
    return reader
