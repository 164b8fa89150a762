import math
import re

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from loads import calculate, read_document
from loads.numbers import (
    HTML,
    LENGTH,
    PRESSURE,
    RATIO,
    Formula,
    at_least,
    at_most,
    converted,
    degrees,
    formula,
    percent,
    step,
    steps,
    total,
    weighted,
)
from loads.rules import all_codes
from tests.documents import CODES

CALCULATOR = {
    "sqrt": math.sqrt,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "atan": lambda ratio: math.degrees(math.atan(ratio)),
}


def by_hand(printed):
    """What a reader gets by keying a printed substitution into a calculator."""
    bare = re.sub(r"\u00a0(?:[a-zA-Z%][a-zA-Z/²³]*)?|°", "", printed)
    return eval(bare.translate(str.maketrans({"×": "*", "−": "-", "^": "**", "√": "sqrt"})), dict(CALCULATOR))


def plain(value):
    return str(step(value)).replace("\u00a0", " ")


def test_one_expression_gives_the_value_the_formula_and_the_substitution():
    reduction = Formula("L_r = L_o * (0.25 + 4.6 / sqrt(A_i))", PRESSURE, "Reduced", "art. 10")
    value = reduction("kgf", A_i=formula.given(100, "m²"), L_o=formula.given(200, "kgf/m²"))
    assert value == pytest.approx(142)
    assert plain(value) == "L_r = L_o × (0.25 + 4.6 / (√(A_i))) = 200 kgf/m² × (0.25 + 4.6 / (√(100 m²))) = 142 kgf/m²"
    assert (step(value).title, step(value).clause) == ("Reduced", "art. 10")


def test_html_stacks_fractions_and_sets_greek():
    value = Formula("x = gamma_c / b ** 2", RATIO, "")("si", gamma_c=8, b=2)
    assert step(value, HTML).formula == (
        '<span class="fraction"><span><var>γ</var><sub>c</sub></span><span><var>b</var><sup>2</sup></span></span>'
    )


def test_a_limit_is_a_step_only_where_it_governs():
    load = formula.given(40, "kgf/m²", "L")
    assert at_least(load, 40, "") is at_most(load, 40, "") is load
    assert plain(at_least(load, 50, "")) == "L = max(40 kgf/m², 50 kgf/m²) = 50 kgf/m²"
    assert plain(at_most(load, 30, "")) == "L = min(40 kgf/m², 30 kgf/m²) = 30 kgf/m²"


def test_sums_and_conversions():
    dead, wind = formula.given(10, "kN", "D"), formula.given(-2, "kN", "W")
    assert plain(weighted("U", "kN", [(0.9, dead), (-1, wind)], "")) == "U = 0.9 D − W = 0.9 × 10 kN − (−2 kN) = 11 kN"
    assert plain(converted(dead, "kgf")) == "D = 10 kN / 0.00980665 = 1019.72 kgf"


def test_slopes():
    assert degrees(formula.given(100, "%")) == pytest.approx(45)
    assert percent(formula.given(30, "°")) == pytest.approx(100 / math.sqrt(3))


def test_steps_come_once_each_after_what_they_use_however_long_the_chain():
    first = value = Formula("a = 2 * t", LENGTH, "")("si", t=1)
    for level in range(2000):
        value = total(f"P_{level}", "m", [value, first], "")
    assert [each.symbol for each in steps(value)] == ["a", *(f"P_{level}" for level in range(2000))]
    assert steps(value, known=value.inputs) == [step(value)]


EXPRESSIONS = st.recursive(
    st.sampled_from(["a", "b", "c", "2", "0.25"]),
    lambda inner: (
        st.builds("({} {} {})".format, inner, st.sampled_from("+-*/"), inner)
        | st.builds(str.format, st.sampled_from(["(-{})", "({} ** 2)", "sqrt({})", "cos({})", "max({}, b)"]), inner)
    ),
    max_leaves=8,
)
INPUTS = st.builds(formula.given, st.sampled_from([-7.5, -2, 0.125, 3, 12500]), st.sampled_from(["", "m²", "kgf/m³"]))


@settings(derandomize=True, deadline=None, max_examples=300)
@given(EXPRESSIONS, st.fixed_dictionaries(dict.fromkeys("abc", INPUTS)))
def test_the_printed_substitution_evaluates_to_the_value(expression, inputs):
    written = Formula(f"x = {expression}", RATIO, "")
    try:
        value = written("si", **{name: inputs[name] for name in written.names})
    except (ZeroDivisionError, ValueError):
        assume(False)
    assert by_hand(step(value).substitution) == pytest.approx(value, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("units", ["kgf", "si"])
@pytest.mark.parametrize("code", CODES)
def test_every_step_of_a_sample_can_be_redone_by_hand(code, units):
    results = calculate(read_document((all_codes()[code].folder / "sample.json").read_bytes()) | {"units": units})
    envelopes = [*results.totals.envelopes.values()]
    envelopes += [each for floor in results.floors for area in floor.areas for each in area.unit.envelopes.values()]
    assert [(each.greatest, each.least) for each in envelopes] == [
        pytest.approx((each.max, each.min)) for each in envelopes
    ]
    worked = [
        each for each in steps(end for one in envelopes for end in (one.greatest, one.least)) if each.substitution
    ]
    assert len(worked) > 20
    for each in worked:
        assert by_hand(each.substitution) == pytest.approx(by_hand(each.result), rel=5e-5), str(each)
