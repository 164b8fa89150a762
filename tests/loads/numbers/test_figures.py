from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loads.messages import InvalidError
from loads.numbers import above, below, figure, read_number, unambiguous
from loads.rules import all_codes
from tests.documents import BOLIVIA, CODES, ECUADOR, HONDURAS, MEXICO, PERU, G


def typed(text, code):
    return read_number(text, all_codes()[code].marks)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("number", "spellings"),
    [
        ("2.5", ["2.5", "2,5", "+2.50", "2,5000", "25e-1"]),
        ("0.125", ["0,125", "0.125", ".125", ",125"]),
        ("1250", ["1250", "1 250", "1\u00a0250", "1\u202f250", "1250.", "1,250.0", "1.250,0"]),
        ("4217.76", ["4,217.76", "4.217,76", "4 217,76", "4 217.76"]),
        ("1234567", ["1,234,567", "1.234.567", "1 234 567"]),
        ("-3", ["-3", "−3"]),
    ],
)
def test_spellings_that_read_the_same_everywhere(code, number, spellings):
    assert [typed(text, code) for text in spellings] == [Decimal(number)] * len(spellings)


@pytest.mark.parametrize(
    ("text", "code", "number"),
    [("1,100", code, "1100") for code in (MEXICO, HONDURAS)]
    + [("2.400", code, "2.4") for code in (PERU, MEXICO, HONDURAS)],
)
def test_a_mark_before_three_digits_where_it_has_one_meaning(text, code, number):
    assert typed(text, code) == Decimal(number)


@pytest.mark.parametrize(
    ("text", "code", "readings"),
    [("1,100", code, "1100 or 1.1") for code in (PERU, BOLIVIA, ECUADOR)]
    + [("2.400", code, "2400 or 2.4") for code in (BOLIVIA, ECUADOR)]
    + [("1,125", ECUADOR, "1125 or 1.1250"), ("1000,125", MEXICO, "1000125 or 1000.1250")],
)
def test_an_ambiguous_number_is_refused_with_both_readings(text, code, readings):
    with pytest.raises(InvalidError, match=readings):
        typed(text, code)


@pytest.mark.parametrize(
    "text", ["", ".", "1,2,3", "1..2", "12 5", "1 2500", "1,25.5", "1_000", "nan", "inf", "1e13", "1e-10", "2*3", "٣"]
)
def test_what_is_not_a_number(text):
    with pytest.raises(InvalidError):
        typed(text, PERU)


@settings(derandomize=True, deadline=None)
@given(st.integers(-(10**9), 10**9), st.integers(0, 6), st.sampled_from(CODES))
def test_an_unambiguous_number_reads_back_in_every_country(digits, decimals, code):
    number = Decimal(digits).scaleb(-decimals)
    assert typed(unambiguous(number), code) == number


@pytest.mark.parametrize(
    ("number", "decimals", "text"),
    [
        (0, None, "0"),
        (1200, None, "1200"),
        (1 / 3, None, "0.333333"),
        (12345.678, None, "12\u00a0345.7"),
        (1_000_000, None, "1\u00a0000\u00a0000"),
        (-2.5, None, "−2.5"),
        (2.675, 2, "2.68"),
        (0.5, 0, "1"),
        (-0.001, 1, "0.0"),
    ],
)
def test_figure(number, decimals, text):
    assert figure(number, decimals) == text


def test_a_threshold_survives_a_change_of_units():
    there_and_back = 4.8 * 1000 / G * G / 1000
    assert not above(there_and_back, 4.8)
    assert not below(there_and_back, 4.8)
    assert above(4.800001, 4.8)
    assert below(4.799999, 4.8)
