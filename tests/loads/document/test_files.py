import codecs

import pytest

from loads import RefusalError, read_document
from loads.document import LARGEST_FILE
from tests.documents import refusal_of

TEXT = '{"name": "Año “Ñ” 200 m²"}'


@pytest.mark.parametrize(
    "source",
    [
        TEXT,
        "\ufeff" + TEXT,
        codecs.BOM_UTF16_BE + TEXT.encode("utf-16-be"),
        *(TEXT.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
    ],
)
def test_encodings(source):
    assert read_document(source) == {"name": "Año “Ñ” 200 m²"}


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (b"", "is empty"),
        (b'{\n"a": 1,\n}', "line 3, column 1"),
        (b"[]", "one JSON object"),
        (b'{"name": "A", "live": "2 kPa", "live": "3 kPa"}', "“live” stands twice in the object “A”"),
        (b"\x81\x8d", "Save it as UTF-8"),
        pytest.param('{"name": "Típico'.encode() + b'\xff"}', "Save it as UTF-8", id="damaged UTF-8"),
        pytest.param(b"[" * 100_000, "nested", id="deep"),
        pytest.param(b"9" * 5000, "too many digits", id="long number"),
        pytest.param(b" " * (LARGEST_FILE + 1), "larger than 25 MB", id="large"),
    ],
)
def test_refusals(source, cause):
    with pytest.raises(RefusalError, match=cause):
        read_document(source)


@pytest.mark.parametrize("word", ["NaN", "Infinity", "1e999"])
def test_a_number_that_is_not_finite_is_refused_in_its_place(word):
    text = f'{{"format": 1, "name": "A", "code": "pe-e020", "units": "kgf", "options": {{"ground_snow": {word}}}}}'
    assert refusal_of(read_document(text)).startswith("options › ground_snow: ")
