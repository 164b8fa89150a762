"""Reading a project file's bytes as JSON."""

import codecs
import json
import re
from typing import Any

from loads.messages import Problem, RefusalError, Text, Words, excerpt
from loads.numbers import figure

LARGEST_FILE = 25 * 1024 * 1024
LARGEST_DRAWING = 80 * 1024 * 1024
MOST_VALUES = 2_000_000
_MARKED = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# With one of these, a file is UTF-8 even if it is damaged: Windows-1252 would garble every accent.
_UTF8_ACCENT = re.compile(rb"[\xc2\xc3][\x80-\xbf]")


def refusal(cause: Words) -> RefusalError:
    return RefusalError([Problem((), "", cause)])


def check_size(size: int) -> None:
    if size > LARGEST_FILE:
        raise refusal(Text("The file is larger than {megabytes} MB.", megabytes=LARGEST_FILE >> 20))


def decoded(data: bytes) -> str:
    """Text as editors and spreadsheets save it: Unicode with or without a mark, or else Windows-1252."""
    encodings = [encoding for mark, encoding in _MARKED if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    if not encodings:
        encodings = ["utf-8"] if _UTF8_ACCENT.search(data) else ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            return data.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise refusal(Text("The file is not text that can be read. Save it as UTF-8."))


def read_document(source: bytes | str) -> dict[str, Any]:
    """The JSON of a project file. Raises `RefusalError`."""
    check_size(len(source))
    text = decoded(source) if isinstance(source, bytes) else source
    if not text.lstrip("\ufeff").strip():
        raise refusal(Text("The file is empty."))
    # Every value but one follows one of these. Counting them first bounds the memory that reading takes.
    if (count := sum(map(text.count, ",[{"))) > MOST_VALUES:
        cause = Text(
            "The file holds about {count} values, and the limit is {most}.",
            count=figure(count, 0),
            most=figure(MOST_VALUES, 0),
        )
        raise refusal(cause)
    try:
        document = json.loads(text.lstrip("\ufeff"), object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        near = excerpt(error.doc[error.pos :].partition("\n")[0], 30)
        cause = Text(
            "The file is not valid JSON at line {line}, column {column}, before “{near}”.",
            line=error.lineno,
            column=error.colno,
            near=near,
        )
        raise refusal(cause) from None
    except RecursionError:
        raise refusal(Text("The file is nested far deeper than a project is.")) from None
    except ValueError:
        raise refusal(Text("The file holds a number with far too many digits.")) from None
    if not isinstance(document, dict):
        raise refusal(Text("A project file is one JSON object, in curly brackets."))
    return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            name = excerpt(found.get("name", ""))
            raise refusal(Text("The key “{key}” stands twice in the object “{name}”.", key=excerpt(key), name=name))
        found[key] = value
    return found
