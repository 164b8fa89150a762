"""Telling a file's format from its first bytes."""

import re

from loads.document import check_size, decoded
from loads.importing.cells import Sheet, encrypted, other_format
from loads.importing.delimited import read_delimited
from loads.importing.ods import read_ods
from loads.importing.packages import opened
from loads.importing.xls import read_xls
from loads.importing.xlsx import read_xlsx

_COMPOUND = bytes.fromhex("d0cf11e0a1b11ae1")
_OTHER = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b", b"Rar!")
_MARKUP = re.compile(r'\s*(<[?!a-zA-Z]|\{\s*["\\])')


def read_file(data: bytes) -> list[Sheet]:
    check_size(len(data))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with opened(data) as package:
            if package.has("encrypted-package"):
                raise encrypted()
            return read_ods(package) if package.has("content.xml") else read_xlsx(package)
    if data.startswith(_COMPOUND):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise encrypted()
        return read_xls(data)
    if data.startswith(_OTHER) or "\0" in (text := decoded(data)) or _MARKUP.match(text):
        raise other_format()
    return [read_delimited(text)]
