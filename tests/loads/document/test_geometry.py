import math

import pytest

from loads.document import SectionEntry, Spacings
from loads.document.geometry import Axes, Places
from loads.messages import InvalidError
from loads.rules import all_codes
from tests.documents import BOLIVIA, PERU

IN_PERU, IN_BOLIVIA = (all_codes()[code].convention("kgf") for code in (PERU, BOLIVIA))


@pytest.mark.parametrize("text", ["30x50", ".30 x .50", "0,30×0,50", "300x500 mm", "30 cm X 50 cm", "0.3*0.5m"])
def test_a_section_is_read_as_engineers_write_it(text):
    entry = SectionEntry("")
    for section in (entry.read(text, IN_PERU), entry.read(entry.from_form(text, IN_PERU), IN_PERU)):
        assert (section.width, section.depth, section.area) == pytest.approx((0.3, 0.5, 0.15))


@pytest.mark.parametrize("text", ["D40", "Ø 0.40", "d=400 mm"])
def test_a_round_section(text):
    assert SectionEntry("").read(text, IN_PERU).area == pytest.approx(math.pi * 0.2**2)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3x5", (5, 5, 5)),
        ("4.5 5 4.5", (4.5, 5, 4.5)),
        ("4,5; 2 × 5", (4.5, 5, 5)),
        ("4, 5, 6", (4, 5, 6)),
        ("450 2@500 cm", (4.5, 5, 5)),
        ("4 m 500 cm", (4, 5)),
    ],
)
def test_spacings(text, expected):
    entry = Spacings("")
    assert entry.read(text, IN_PERU) == expected
    assert entry.read(entry.from_form(text, IN_PERU), IN_PERU) == expected


@pytest.mark.parametrize(
    ("entry", "text", "cause"),
    [
        (SectionEntry, "30", "not a section"),
        (SectionEntry, "30 cm x 0.5 m", "not a section"),
        (SectionEntry, "0x50", "zero"),
        (SectionEntry, "300x500", "not clear"),
        (SectionEntry, "0.3x50", "not clear"),
        (SectionEntry, "30x50 kg", "not a unit of length"),
        (SectionEntry, ".30x.50 cm", "between 2 cm and 20 m"),
        (SectionEntry, "30x50 m", "between 2 cm and 20 m"),
        (Spacings, "4 0 4", "“0” is not between"),
        (Spacings, "4 -3", "“-3” is not between"),
        (Spacings, "450 500", "“450” is not between"),
        (Spacings, "0x5", "not a spacing"),
        (Spacings, "4.5x3", "not a spacing"),
        (Spacings, "4,5,6", "not a number"),
        (Spacings, "60x5", "from 2 to 60 axes"),
        (Axes, "A B a", "“A” stands twice"),
        (Axes, "A B-1", "cannot name an axis"),
    ],
)
def test_what_is_unclear_is_refused(entry, text, cause):
    with pytest.raises(InvalidError) as refusal:
        entry("").read(text, IN_PERU)
    assert cause in str(refusal.value.cause)


def test_axes_are_named_in_capitals():
    assert Axes("").read("a, b′; c1", IN_PERU) == ("A", "B'", "C1")


def test_three_decimals_come_back_from_a_form_as_they_were():
    for entry, stored in ((Spacings(""), "2x4.125 3"), (Places(""), "A-1; 4.125 3")):
        assert entry.from_form(entry.to_form(stored, IN_BOLIVIA), IN_BOLIVIA) == stored
