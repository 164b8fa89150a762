"""The zip of XML parts that .xlsx and .ods files are, read as a stream and within limits."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from xml.parsers import expat

from loads.document import refusal
from loads.importing.cells import DAMAGED, ENCRYPTED, OTHER_FORMAT, TOO_MANY_CELLS, bounded
from loads.messages import Text

MOST_UNPACKED = 256 * 1024 * 1024
_MOST_PARTS = 20_000
_MOST_ELEMENTS = 5_000_000
_MOST_NAMES = 5_000
_DEEPEST = 64
_CHUNK = 1024 * 1024

Attributes = dict[str, str]


class Handler:
    """Is told of each element by its name without a prefix. Text is kept only between `listen` and `heard`."""

    _text: str | None = None

    def start(self, name: str, attributes: Attributes) -> None:
        pass

    def end(self, name: str) -> None:
        pass

    def listen(self) -> None:
        self._text = ""

    def hear(self, text: str) -> None:
        if self._text is not None:
            self._text = bounded(self._text + text)

    def heard(self) -> str:
        text, self._text = self._text or "", None
        return text


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in archive.infolist()}
        self._unpacked = self._elements = 0

    def has(self, name: str) -> bool:
        return name.lower() in self._parts

    def parse(self, name: str, handler: Handler) -> None:
        part = self._parts[name.lower()]
        if part.flag_bits & 1:
            raise refusal(ENCRYPTED)
        # Only these two are unpacked a piece at a time, and never past the size that the part declares.
        if part.compress_type not in {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}:
            raise refusal(OTHER_FORMAT)
        self._unpacked += part.file_size
        if self._unpacked > MOST_UNPACKED:
            raise refusal(Text("The workbook unpacks to more than {megabytes} MB.", megabytes=MOST_UNPACKED >> 20))
        parser, fed = self._parser(handler), 0
        with self._archive.open(part) as stream:
            while chunk := stream.read(_CHUNK):
                parser.Parse(chunk, False)
                fed += len(chunk)
                # One endless tag would be held whole, and scanned again with each piece.
                if fed - parser.CurrentByteIndex > 2 * _CHUNK:
                    raise refusal(DAMAGED)
        parser.Parse(b"", True)

    def _parser(self, handler: Handler) -> expat.XMLParserType:
        depth = 0
        names: dict[str, str] = {}

        def start(name: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            self._elements += 1
            if depth > _DEEPEST:
                raise refusal(Text("The file is nested far deeper than a workbook is."))
            if self._elements > _MOST_ELEMENTS:
                raise refusal(TOO_MANY_CELLS)
            if len(names) > _MOST_NAMES:
                raise refusal(DAMAGED)
            handler.start(name.rpartition(":")[2], attributes)

        def end(name: str) -> None:
            nonlocal depth
            depth -= 1
            handler.end(name.rpartition(":")[2])

        def refuse_entities(*declaration: object) -> None:
            raise refusal(DAMAGED)

        parser = expat.ParserCreate(intern=names)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = handler.hear
        parser.EntityDeclHandler = parser.AttlistDeclHandler = refuse_entities
        return parser


@contextmanager
def opened(data: bytes) -> Iterator[Package]:
    """Whatever is malformed, in the zip or in what the block makes of its parts, is refused as damage."""
    if data.count(b"PK\x01\x02") > _MOST_PARTS:
        raise refusal(OTHER_FORMAT)
    malformed = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, NotImplementedError)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            yield Package(archive)
    except (*malformed, ValueError, LookupError, ArithmeticError):
        raise refusal(DAMAGED) from None
