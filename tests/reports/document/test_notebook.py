"""The printed working, redone as a reviewer would: from the page's own figures."""

import math
import re

import pytest

from loads.numbers import checkable_step, given, steps, total
from tests.documents import area, document, floor, layer
from tests.reports.document.pages import COUNTRIES, chapter, sample, tree_of, words

UNIT = re.compile(r"(?<=[0-9])(\xa0(°C|%|[a-zA-Z][a-zA-Z·/²³⁴]*)|°)")
CALCULATOR = {
    "sqrt": math.sqrt,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
    "π": math.pi,
}


def in_line(element):
    if element.get("class") == "label":
        return ""
    if element.get("class") == "fraction":
        return "(({})/({}))".format(*map(in_line, element))
    inner = (element.text or "") + "".join(in_line(child) + (child.tail or "") for child in element)
    if element.get("class") == "radicand":
        return f"({inner})"
    return {"sup": f"**({inner})", "var": f"«{inner}»"}.get(element.tag, inner)


def keyed_in(side):
    text = UNIT.sub("", side).replace("\xa0", "").replace("×", "*").replace("−", "-").replace("√", "sqrt")
    return re.sub(r"\|([^|]*)\|", r"abs(\1)", text)


def equations(tree):
    found = [in_line(each).split(" =\xa0") for each in tree.iter() if each.get("class") == "equation"]
    return [sides[-2:] for sides in found if len(sides) > 1 and "«" not in sides[-2]]


@pytest.mark.parametrize("units", ["kgf", "si"])
@pytest.mark.parametrize("country", COUNTRIES)
def test_every_substitution_gives_its_result_to_the_last_printed_digit(country, units):
    lines = equations(tree_of(sample(country) | {"units": units}))
    assert len(lines) > 40
    for substitution, result in lines:
        printed = keyed_in(result)
        # Zeros at the end are not printed, but count among the six digits.
        last_place = min(1, 10 ** (math.floor(math.log10(abs(float(printed)) or 1)) - 5))
        redone = eval(keyed_in(substitution), dict(CALCULATOR))
        assert abs(redone - float(printed)) <= 0.500001 * last_place, (substitution, result)


def test_terms_get_more_digits_only_where_the_result_needs_them():
    def line(*terms):
        return str(checkable_step(total("s", "", map(given, terms), "")))

    assert line(1 / 3, 1 / 3) == "s = 0.3333333 + 0.3333333 = 0.666667"
    assert line(1 / 3, 2) == "s = 0.333333 + 2 = 2.33333"


def test_the_working_on_screen_has_the_digits_of_the_memo():
    (step,) = steps(total("s", "", map(given, (1 / 3, 1 / 3)), ""), checkable=True)
    assert step.substitution == "0.3333333 + 0.3333333"


def test_a_calculation_is_printed_once_however_many_floors_need_it():
    slab = layer(thickness="0.2 m", unit_weight="2400 kgf/m^3", justification="E-01")
    floors = [floor(area(), name=f"Piso {number}") for number in (3, 2, 1)]
    tree = tree_of(document(layers=[slab], floors=floors))
    assert words(tree).count("γ × t = 2400 kgf/m³ × 0.2 m = 480 kgf/m²") == 1
    # 1.4 × 480 + 1.7 × 200
    assert words(tree).count("1.4 × 480 kgf/m² + 1.7 × 200 kgf/m² = 1012 kgf/m²") == 1
    assert "Piso 3 – Piso 1" in words(chapter(tree, "floors"))
