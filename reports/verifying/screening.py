"""What can be told about a file from its bytes alone, before any parser sees it."""

import re

from django.utils.translation import gettext as _

from loads.messages import InvalidError

LARGEST_PDF = 40 * 1024 * 1024
# Each signature takes up to four: its field, itself, its validation data and a timestamp.
MOST_REVISIONS = 32
END = b"%%EOF"
_BYTE_RANGE = re.compile(rb"/ByteRange\s{0,40}\[\s{0,40}0" + rb"\s{1,40}(\d{1,20})" * 3)


def check_size(size: int) -> None:
    if size > LARGEST_PDF:
        raise InvalidError(too_large())


def too_large() -> str:
    return _("The file is larger than %(size)d MB, which no memo is.") % {"size": LARGEST_PDF >> 20}


def check_whole(pdf: bytes) -> None:
    check_size(len(pdf))
    if not pdf:
        raise InvalidError(_("The file is empty."))
    if b"%PDF-" not in pdf[:1024]:
        raise InvalidError(_("The file is not a PDF."))
    if END not in pdf[-1024:]:
        raise InvalidError(_("The PDF does not end as it should: it was cut short, or something was added to it."))
    if pdf.count(END) > MOST_REVISIONS:
        raise InvalidError(too_many_revisions())


def too_many_revisions() -> str:
    return _("The PDF was saved again far more often than signing it needs.")


def check_signed(pdf: bytes) -> None:
    if b"/ByteRange" not in pdf:
        raise InvalidError(unsigned())


def unsigned() -> str:
    return _("The PDF has no digital signature. A copy that was printed to PDF or scanned loses it.")


def signed_lengths(pdf: bytes) -> set[int]:
    """The length that the file had after each signature, even one that a later update has unlisted."""
    lengths = set()
    for found in _BYTE_RANGE.finditer(pdf):
        gap, resumes, rest = map(int, found.groups())
        length = resumes + rest
        is_gap = pdf[gap : gap + 1] == b"<" and pdf[resumes - 1 : resumes] == b">"
        if is_gap and found.end() < length <= len(pdf) and END in pdf[length - 16 : length]:
            lengths.add(length)
    return lengths
