"""Whatever is typed is read as finite numbers, or refused with a cause that can be shown."""

import math
import random

import pytest

from loads.document import BOTH_DIRECTIONS, LOAD_TYPES, SIGNED, Number, Quantity, SectionEntry, Slope, Spacings
from loads.document.geometry import Axes, Places
from loads.messages import InvalidError
from loads.numbers import units
from loads.plan import Grid, Landmarks, blocks_at, points_at
from loads.rules import all_codes, expand
from tests.loads.fuzz.mutations import TIMES, damaged

GRID = Grid(("A", "B", "C"), ("1", "2", "3"), (0.0, 4.0, 9.0), (0.0, 5.0, 8.0))
CONVENTIONS = [code.convention(system) for code in all_codes().values() for system in units.SYSTEMS]
PLACES = ("A-1", "A-1:C-3", "b2, A-1; A-2", "A-1 : A-3")
POLYGONS = ("A-1; 3 0; 3 2.5", "0 0:4 5", "0 0; 9 0; 9 8; 4,5 3; 0 8")


def typed(entry, numbers):
    """As the editor does: what is stored must read back, and so must what is then shown."""

    def read(text, convention):
        stored = entry.from_form(text, convention)
        try:
            found = numbers(entry.read(stored, convention))
            shown = entry.to_form(stored, convention)
        except InvalidError as error:
            pytest.fail(f"{text!r} was stored as {stored!r}, which is refused: {error.cause}")
        assert isinstance(shown, str)
        return found

    return read


def filed(entry, numbers):
    return lambda text, convention: numbers(entry.read(text, convention))


ENTRIES = {
    "pressure": (
        Quantity("", units.PRESSURE),
        lambda value: [value],
        ("200 kg/m2", "0,2 Tn/m²", "2kPa", "1 250,5 psf"),
    ),
    "force": (Quantity("", units.FORCE, least=SIGNED), lambda value: [value], ("4,217.76 kg", "-1.5e2 kN", "1.100 t")),
    "length": (Quantity("", units.LENGTH), lambda value: [value], (".15 m", "15 cm", "2850 msnm", "3")),
    "slope": (Slope(""), lambda value: [value], ("3°", "25 %", "2 deg")),
    "number": (Number("", least=SIGNED), lambda value: [value], ("0.8", "-1,5", "12")),
    "section": (SectionEntry(""), lambda found: [found.area], ("30x50", ".30 x .50", "300x500 mm", "D40", "ø 0,4 m")),
    "spacings": (Spacings(""), list, ("4.5 5 4.5", "3x5; 2@4,25", "450 500 cm", "15 ft 4 m")),
    "axes": (Axes(""), lambda names: [], ("A B C", "1, 2; 2' 3")),
    "places": (Places(""), lambda text: [], (*PLACES, *POLYGONS, "A-2 50%; C-2 50%")),
}
READERS = {
    **{f"{name} typed": (typed(entry, numbers), seeds) for name, (entry, numbers, seeds) in ENTRIES.items()},
    **{
        f"{name} in a file": (filed(entry, numbers), seeds)
        for name, (entry, numbers, seeds) in ENTRIES.items()
        if name != "number"
    },
    "bays": (lambda text, _: [GRID.position(bay)[0] for bay in blocks_at(text, GRID).bays], PLACES),
    "crossings": (lambda text, _: [GRID.position(each)[1] for each in blocks_at(text, GRID).crossings], PLACES),
    "segments": (lambda text, _: [GRID.length(each) for each in blocks_at(text, GRID).segments], PLACES),
    "polygon": (lambda text, _: [points_at(text, Landmarks(GRID)).polygon.area], POLYGONS),
    "combination": (
        lambda text, _: [factor for each in expand(text, LOAD_TYPES, BOTH_DIRECTIONS) for factor in each.values()],
        ("1.2D + 1.6(Lr | S) ± 0.5W", "0.75(D + L +/- E)", "1.4*D"),
    ),
}


@pytest.mark.parametrize("name", READERS)
def test_a_damaged_text_is_read_or_refused(name):
    read, seeds = READERS[name]
    chance, accepted, refused = random.Random(name), 0, 0
    for _ in range(400 * TIMES):
        text = damaged(chance.choice(seeds), chance)
        try:
            numbers = read(text, chance.choice(CONVENTIONS))
        except InvalidError as error:
            refused += bool(str(error.cause).encode())
        else:
            assert all(map(math.isfinite, numbers)), text
            accepted += 1
    assert accepted
    assert refused


@pytest.mark.parametrize(
    ("entry", "text", "cause"),
    [
        (Axes(""), ",, ", "cannot be empty"),
        (Spacings(""), "12.3456 " * 58 + "ft", "longer than 600"),
        (SectionEntry(""), ".31234567890123456x.51234567890123456", "longer than 40"),
    ],
)
def test_what_could_not_be_read_back_is_refused_when_typed(entry, text, cause):
    with pytest.raises(InvalidError) as error:
        entry.from_form(text, CONVENTIONS[0])
    assert cause in str(error.value.cause)
