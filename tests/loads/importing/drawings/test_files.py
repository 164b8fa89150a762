"""Files that are no drawing, too much of one, or damaged."""

import os
import random
from contextlib import suppress

import pytest

from loads.importing import drawing_in, interpret_drawing, is_drawing
from loads.importing.drawings import entities
from loads.messages import RefusalError
from tests.drawings import Sheet, read
from tests.loads.importing.tables import empty, said


def test_a_drawing_is_read_in_a_process_of_its_own():
    data = Sheet().plan().saved()
    assert is_drawing(data)
    assert len(interpret_drawing(drawing_in(data), empty(), {}, takes_proposals=True).document["plan"]["columns"]) == 9


def test_a_dwg_is_told_how_to_be_saved():
    dwg = b"AC1032\0\0\0\0\0" + bytes(200)
    assert is_drawing(dwg)
    with pytest.raises(RefusalError, match="Save As"):
        drawing_in(dwg)


def _nested(depth, copies, last):
    sheet = Sheet()
    for level in range(depth):
        block = sheet.document.blocks.new(f"B{level}")
        block.add_line((0, 0), (1, 1))
        for _ in range(copies if (inner := f"B{level + 1}" if level + 1 < depth else last) else 0):
            block.add_blockref(inner, (0, 0))
    sheet.space.add_blockref("B0", (0, 0))
    return sheet.saved()


def _array():
    sheet = Sheet()
    sheet.document.blocks.new("B").add_line((0, 0), (1, 1))
    sheet.space.add_blockref("B", (0, 0)).grid((30_000, 30_000), (1, 1))
    return sheet.saved()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: _nested(3, 1, "B0"), "nest without end"),
        (lambda: _nested(200, 1, ""), "nest without end"),
        (lambda: _nested(12, 10, ""), "too much in it"),
        (_array, "too much in it"),
        (lambda: Sheet().plan().saved()[:-9000], "damaged or incomplete"),
        (lambda: Sheet().saved(), "no lines"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(RefusalError, match=cause):
        drawing_in(make())


def test_the_limits_of_size_time_and_memory(monkeypatch):
    data = Sheet().plan().saved()
    monkeypatch.setattr(entities, "_BOUNDS", entities._BOUNDS._replace(megabytes=20))
    with pytest.raises(RefusalError):
        drawing_in(data)
    monkeypatch.setattr(entities, "_BOUNDS", entities._BOUNDS._replace(megabytes=4096, seconds=0))
    with pytest.raises(RefusalError, match="too much"):
        drawing_in(data)
    monkeypatch.setattr(entities, "LARGEST_DRAWING", 1 << 10)
    with pytest.raises(RefusalError, match="larger than"):
        drawing_in(data)


def test_what_cannot_be_read_is_listed():
    sheet = Sheet().plan()
    sheet.space.add_blockref("AUSENTE", (0, 0))
    sheet.space.add_shape("FLECHA")
    assert "XREF (1), SHAPE (1)" in said(read(sheet.saved()).warnings)[0]


@pytest.mark.parametrize("seed", range(6))
def test_a_spoiled_drawing_is_read_or_refused(seed):
    chance, sheet = random.Random(seed), Sheet(walls="MUROS").plan(column=("closed", "block", "lines")[seed % 3])
    sheet.beam((1, 1), (4, 3), 0.15, role="walls")
    lines = sheet.saved().split(b"\n")
    first = lines.index(b"ENTITIES")
    numbers = [
        at + 1 for at in range(first + 1, len(lines) - 1, 2) if lines[at].strip() in b"10 20 11 21 40 41 50".split()
    ]
    for _ in range(4 * int(os.environ.get("FUZZ_TIMES", "1"))):
        spoiled = list(lines)
        for at in chance.sample(numbers, chance.choice((1, 5, 60))):
            near = float(lines[at]) + chance.gauss(0, chance.choice((0.002, 0.02, 0.3)))
            spoiled[at] = str(chance.choice((near,) * 12 + (0, 1e9, -1e300, "nan", "inf"))).encode()
        with suppress(RefusalError):
            reading = read(b"\n".join(spoiled), chance.choice(({}, {"units": "m"}, {"units": "ft"})))
            assert reading.document or reading.problems or reading.questions


@pytest.mark.parametrize("binary", [False, True])
def test_a_drawing_with_spoiled_bytes_is_read_or_refused(binary):
    chance, data = random.Random(1), Sheet().plan(column="block").saved(binary=binary)
    for _ in range(3 * int(os.environ.get("FUZZ_TIMES", "1"))):
        at = chance.randrange(data.index(b"ENTITIES"), data.index(b"OBJECTS"))
        spoiled = data[:at] + chance.randbytes(chance.randrange(4)) + data[at + chance.choice((1, 2, 300)) :]
        with suppress(RefusalError):
            reading = interpret_drawing(drawing_in(spoiled), empty(), {}, takes_proposals=True)
            assert reading.document or reading.problems or reading.questions
