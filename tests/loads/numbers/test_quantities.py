import pytest

from loads.messages import InvalidError
from loads.numbers import (
    AREA,
    DEGREES,
    FORCE,
    INERTIA,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    PRESSURE,
    SPEED,
    UNIT_WEIGHT,
    Marks,
    read_quantity,
)
from tests.documents import KN, G

POUND = 0.45359237


def read(text, kind, units="kgf"):
    return read_quantity(text, kind, Marks()).value(kind, units)


@pytest.mark.parametrize(
    ("kind", "expected", "text"),
    [
        (kind, expected, text)
        for kind, expected, spellings in [
            (PRESSURE, 200, "200 kg/m2; 200 Kg/m²; 0,2 Tn/m2; 200 kgf/m^2; 0.2 T/m^2; 200kg / m 2; 0.02 kg/cm2"),
            (PRESSURE, 2000 / G, "2 KN/m^2; 2kPa; 2000 Pa; 2000 N/m2; 0.002 MPa; 200 daN/m2"),
            (PRESSURE, 40 * POUND / 0.3048**2, "40 psf; 40 lb/ft2; 0.04 ksf"),
            (LINE_LOAD, 450, "450 kg/ml; 450 kgf/m; 0.45 t/m; 4.5 kg/cm"),
            (LENGTH, 0.15, "15 cm; .15 m; 150 mm; 0,15 mts.; 15\u00a0cm"),
            (LENGTH, 0.3048, "12 in; 12 pulg; 1 ft"),
            (FORCE, 1250, "1 250 kgf; 1.25 t; 1.25 T; 1.25 Tn; 1.25 ton; 1.25 tonf"),
            (FORCE, 4217.76, "4,217.76 kg"),
            (UNIT_WEIGHT, 2400, "2400 kg/m3; 2.4 t/m³; 2400 kgf/m**3"),
            (AREA, 2, "2 m2; 2 M²; 20000 cm2"),
            (INERTIA, 5, "5 cm4; 50000 mm^4"),
            (MOMENT, 2000, "2 t-m; 2 tonf·m; 200000 kgf*cm"),
            (SPEED, 75 / 3.6, "75 Km/h; 75 kph"),
            (DEGREES, 3, "3°; 3º; 3 deg; 3 grados"),
        ]
        for text in spellings.split("; ")
    ],
)
def test_spellings(kind, expected, text):
    assert read(text, kind) == pytest.approx(expected, rel=1e-12)


def test_what_is_typed_converts_exactly():
    assert read("200 kg/m2", PRESSURE, "si") == pytest.approx(200 * KN, rel=1e-12)


def test_a_slope_stays_in_the_unit_it_was_written_in():
    slope = read("5 %", DEGREES)
    assert (slope, slope.unit) == (5, "%")


def test_only_zero_may_have_no_unit():
    assert read("0", PRESSURE) == 0
    with pytest.raises(InvalidError, match="has no unit"):
        read("200", PRESSURE)


@pytest.mark.parametrize(
    ("text", "cause"),
    [(text, "is not a load per area") for text in ("200 kg", "200 kg/m", "200 kg/m3", "2 m", "5 %", "3°", "20 °C")]
    + [(text, "not one number") for text in ("9**9**8", "100+50 kg/m2", "2*3 kPa", "1/2 kPa", "2-3 kPa", "2 kPa 3")]
    + [(text, "not one number") for text in ("2 tesla", "10² kPa", "200 kg/m2/m")]
    + [(text, "not a quantity") for text in ("", "kPa", "=2 kPa", "9" * 100 + " kPa")],
)
def test_refusals(text, cause):
    with pytest.raises(InvalidError, match=cause):
        read(text, PRESSURE)
