import io
import json
import math
import os
import random
from contextlib import suppress

import pypdfium2
import pytest
from PIL import Image

from loads.importing import interpret_picture, is_picture, page_in
from loads.importing.drawings import picture_child
from loads.messages import RefusalError
from tests.drawings import photograph, printed_plan
from tests.loads.importing.tables import empty, said

# A page is drawn at 4 pixels to the point.
CM = 4 * 72 / 2.54


def ends_on_plan(tracing):
    cos, sin = math.cos(math.radians(tracing.degrees)), math.sin(math.radians(tracing.degrees))
    ends = (tracing.segments.reshape(-1, 2) @ [[cos, sin], [-sin, cos]] + tracing.at).reshape(-1, 4)
    return {tuple(row) for row in (ends.round(2) + 0.0).tolist()}


def test_a_vector_page_is_scaled_and_turned_by_two_crossings_that_were_nearly_hit():
    far = 6 + 11 * math.cos(math.radians(20)), 15 - 11 * math.sin(math.radians(20))
    answers = {"page": "2", "first": f"{6 * CM + 4} {15 * CM - 5}", "second": f"{far[0] * CM - 3} {far[1] * CM}"}
    data = printed_plan(20)
    assert interpret_picture(data, empty(), answers).document is None
    reading = interpret_picture(data, empty(), answers | {"distance": "11", "at": "2 3"})
    assert {(7, 2, 7, 13), (1, 12, 14, 12)} <= ends_on_plan(reading.plans[0].tracing)
    assert said(reading.notes) == ["The page measures 24 × 20 m, and is turned by −20°."]


def test_the_lines_of_a_turned_and_cropped_page_lie_on_its_picture():
    document, file = pypdfium2.PdfDocument(printed_plan()), io.BytesIO()
    document[1].set_rotation(90)
    document[1].set_cropbox(100, 80, 600, 500)
    document.save(file)
    line, _, picture = picture_child.printed(file.getvalue(), 2).partition(b"\n")
    grey = Image.open(io.BytesIO(picture)).convert("L")
    segments = json.loads(line)["segments"]
    assert len(segments) == 6
    assert all(grey.getpixel(((a + c) / 2, (b + d) / 2)) < 100 for a, b, c, d in segments)


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "TIFF", "WEBP", "BMP"])
def test_a_picture_is_scaled(kind):
    assert is_picture(photograph(kind))
    reading = interpret_picture(photograph(kind), empty(), {"first": "50 250", "second": "350 250", "distance": "15 m"})
    assert reading.plans[0].tracing.bounds == pytest.approx((-2.5, -2.5, 17.5, 12.5))


def test_a_photograph_is_set_upright():
    exif = Image.Exif()
    exif[274] = 6
    assert Image.open(io.BytesIO(page_in(photograph("JPEG", exif=exif), 1)[0])).size == (300, 400)


@pytest.mark.parametrize(
    ("answers", "cause"),
    [
        ({"first": "900 1"}, "not a point of the picture"),
        ({"second": "52 250"}, "too near"),
        ({"distance": "3 kg"}, "Distance between them"),
        ({"at": "B-2"}, "neither a point"),
    ],
)
def test_a_wrong_scale_is_refused(answers, cause):
    usual = {"first": "50 250", "second": "350 250", "distance": "15"}
    assert cause in said(interpret_picture(photograph(), empty(), usual | answers).problems)[0]


def test_what_cannot_be_shown_is_refused():
    huge = io.BytesIO()
    Image.new("1", (20_000, 20_000)).save(huge, "PNG")
    for data, cause in ((huge.getvalue(), "too large"), (b"%PDF-1.7\n", "damaged"), (photograph()[:90], "damaged")):
        with pytest.raises(RefusalError, match=cause):
            page_in(data, 1)


def test_a_spoiled_file_is_read_or_refused():
    chance, read = random.Random(1), 0
    for data in (printed_plan(), photograph("JPEG")) * int(os.environ.get("FUZZ_TIMES", "1")):
        spoiled = bytearray(data)
        for _ in range(3):
            spoiled[chance.randrange(20, len(data))] = chance.randrange(256)
        with suppress(RefusalError):
            assert page_in(bytes(spoiled), 2)[0].startswith((b"\x89PNG", b"\xff\xd8"))
            read += 1
    assert read
