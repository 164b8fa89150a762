import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loads.document import Choice, Flag, Name, Number, Paragraph, Quantity, Slope
from loads.messages import InvalidError
from loads.numbers import LENGTH, PRESSURE, UNIT_WEIGHT
from loads.rules import all_codes
from tests.documents import BOLIVIA, CODES, ECUADOR, MEXICO, PERU

LOAD = Quantity("", PRESSURE)


def convention(code=PERU, units="kgf"):
    return all_codes()[code].convention(units)


@pytest.mark.parametrize(
    ("entry", "code", "units", "typed", "stored", "shown"),
    [
        (LOAD, PERU, "kgf", "200", "200 kgf/m^2", "200"),
        (LOAD, PERU, "si", " 2,5 ", "2.5 kN/m^2", "2.5"),
        (LOAD, PERU, "kgf", "2kPa", "2 kPa", "2 kPa"),
        (LOAD, MEXICO, "kgf", "1,100", "1100 kgf/m^2", "1100"),
        (LOAD, ECUADOR, "si", "1,1250", "1.1250 kN/m^2", "1.1250"),
        (Quantity("", LENGTH), PERU, "kgf", "15cm", "15 cm", "15 cm"),
        (Slope(""), PERU, "kgf", "5", "5 deg", "5"),
        (Slope(""), MEXICO, "kgf", "5", "5 %", "5"),
        (Slope(""), MEXICO, "kgf", "5°", "5 deg", "5°"),
        (Number(""), BOLIVIA, "kgf", "0,125", 0.125, "0.125"),
        (Number("", whole=True), PERU, "kgf", "3", 3, "3"),
        (Flag(""), PERU, "kgf", "false", False, "false"),
        (Choice("", {1: "", 2: ""}), PERU, "kgf", "2", 2, "2"),
        (Name(""), PERU, "kgf", "  Ti\u0301pico \t 2", "Típico 2", "Típico 2"),
        (Paragraph(""), PERU, "kgf", "a\r\nb ", "a\nb", "a\nb"),
    ],
)
def test_from_a_form_and_back(entry, code, units, typed, stored, shown):
    assert entry.from_form(typed, convention(code, units)) == stored
    assert entry.to_form(stored, convention(code, units)) == shown
    assert entry.from_form(shown, convention(code, units)) == stored


@settings(derandomize=True, deadline=None)
@given(
    st.decimals("0.001", "99999", places=3),
    st.sampled_from(["kgf/m^2", "kN/m^2", "kPa", "tf/m^2", "psf", "lbf/in^2"]),
    st.sampled_from(CODES),
    st.sampled_from(["kgf", "si"]),
)
def test_showing_and_saving_changes_no_value_under_any_code_or_units(number, unit, code, units):
    stored, here = f"{number} {unit}", convention(code, units)
    assert LOAD.read(LOAD.from_form(LOAD.to_form(stored, here), here), here) == LOAD.read(stored, here)


@pytest.mark.parametrize("code", [BOLIVIA, ECUADOR])
def test_a_lone_point_is_decimal_in_a_file_and_ambiguous_when_typed(code):
    entry = Quantity("", UNIT_WEIGHT)
    assert entry.read("2.400 t/m3", convention(code)) == pytest.approx(2400)
    with pytest.raises(InvalidError, match="ambiguous"):
        entry.from_form("2.400 t/m3", convention(code))


@pytest.mark.parametrize(
    ("entry", "raw", "cause"),
    [
        (LOAD, "0 kPa", "greater than zero"),
        (LOAD, 200, "has no unit"),
        (LOAD, "1,100 kg/m2", "ambiguous"),
        (Quantity("", PRESSURE, least=0), "-1 kPa", "below the least"),
        (Slope(""), "90 deg", "vertical"),
        (Slope(""), "-1 %", "below the least"),
        (Number("", most=2), 2.1, "above the greatest"),
        (Number("", whole=True), 1.5, "whole"),
        (Number(""), True, "not “true”"),
        (Number(""), "1", "without quotes"),
        (Number(""), float("nan"), "too large or too small"),
        (Flag(""), 1, "true or false"),
        (Choice("", {1: ""}), True, "not one of: 1"),
        (Name(""), None, "not null"),
        (Name(""), " ", "empty"),
        (Name(""), "a\nb", "control"),
        (Name(""), "a\ud800", "control"),
        (Name("", 3), "abcd", "longer than 3"),
    ],
)
def test_refusals(entry, raw, cause):
    with pytest.raises(InvalidError, match=cause):
        entry.read(raw, convention())
