import pytest

from loads import calculate
from tests.documents import ECUADOR, KN, check_results, notices_of, one_area, refusal_of, results_of, with_check

QUITO = {"altitude": "2850 m"}
ROOF = {"slope": "2 %", "span": "12 m"}


@pytest.mark.parametrize(("units", "per_kn"), [("si", 1), ("kgf", 1 / KN)])
@pytest.mark.parametrize(
    ("options", "slope", "span", "hail", "width"),
    [
        (QUITO, "4.9 %", "9.9 m", 1, 1),
        (QUITO, "5 %", "10 m", 0.5, 1),
        (QUITO, "14.9 %", "10.1 m", 0.5, 1.01),
        (QUITO, "15 %", "24 m", 0, 2.4),
        ({"altitude": "1501 m", "hail_depth": "15 cm"}, "30 %", "6 m", 1000 * 0.15 * KN, 1),
        ({"hail_depth": "20 cm", "hail_unit_weight": "9 kN/m^3"}, "2 %", "6 m", 9 * 0.2, 1),
    ],
)
def test_hail_and_its_strip(units, per_kn, options, slope, span, hail, width):
    assert check_results(ECUADOR, "hail", units, options=options, slope=slope, span=span) == pytest.approx(
        {
            "hail": hail * per_kn,
            "eaves_width": width,
            "eaves_pressure": per_kn,
            "eaves_line_load": width * per_kn,
            "eaves_total": (hail + 1) * per_kn,
        }
    )


def test_there_is_none_at_1500_m():
    project = with_check(ECUADOR, "hail", options={"altitude": "1500 m"}, **ROOF)
    assert set(results_of(project)["checks"][0]["results"].values()) == {0}
    assert "asks for no hail" in notices_of(project, "warning")


def test_it_needs_the_altitude():
    assert "depends on the site's altitude" in refusal_of(with_check(ECUADOR, "hail", **ROOF))


@pytest.mark.parametrize(
    ("options", "warning"),
    [
        ({"hail_unit_weight": "900 kg/m^3"}, "no depth is given"),
        ({"hail_unit_weight": "900 kg/m^3", "hail_depth": "5 cm"}, "below the code's 1000"),
        ({"hail_unit_weight": "1000 kg/m^3", "hail_depth": "5 cm"}, ""),
    ],
)
def test_a_unit_weight_that_is_unused_or_light_is_flagged(options, warning):
    warnings = notices_of(with_check(ECUADOR, "hail", "si", options=QUITO | options, **ROOF), "warning")
    assert warning in warnings if warning else not warnings


def test_a_member_takes_the_strip_on_top_of_its_area_s_hail_and_never_that_hail_twice():
    def project(result):
        strip = {"kind": "check", "floor": "Piso 1", "check": "K", "result": result, "length": "5 m"}
        carries = [{"floor": "Piso 1", "area": "A", "tributary": "30 m^2"}, strip]
        return one_area(ECUADOR, "roof", "si", options=QUITO) | {
            "checks": [{"name": "K", "kind": "hail", **ROOF}],
            "members": [{"name": "C1", "kind": "edge_column", "carries": carries}],
        }

    assert results_of(project("eaves_line_load"))["members"][0]["levels"][0]["S"] == pytest.approx(30 + 1.2 * 5)
    assert "gives no load “hail”" in refusal_of(project("hail"))


def test_the_drawing_measures_each_strip_from_the_edge():
    project = with_check(ECUADOR, "hail", "si", options=QUITO, slope="10 %", span="20 m", overhang="1 m")
    (sketch,) = calculate(project).checks[0].case.sketches
    assert [(band.start[0], band.end[0], band.load) for band in sketch.bands] == [(0, 22, 0.5), (0, 2, 1), (20, 22, 1)]
    assert sketch.outlines == [[(0, 0), (11, 1.1), (22, 0)]]
