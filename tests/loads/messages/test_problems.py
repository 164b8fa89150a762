import pytest

from loads.rules import all_codes
from tests.documents import BOLIVIA, ECUADOR, PERU, document, notices_of, one_area, with_check

STAIRS = one_area(PERU, "pe.dwellings.corridors")
RAILING = {"kind": "railing", "use": "general", "length": "3 m"}
BLOCK = {"kind": "wind_building", "length_x": "10 m", "length_y": "10 m"}


@pytest.mark.parametrize(
    ("project", "check", "duty"),
    [
        (STAIRS, RAILING, "The railings and parapets"),
        (STAIRS, {"kind": "construction", "load": "1 kPa", "live": "2 kPa"}, "Before work starts"),
        (
            one_area(PERU, "roof", options={"ground_snow": "1 kPa"}, slope="20 deg"),
            {"kind": "snow", "shape": "two_slopes", "span": "10 m", "slope": "20 deg"},
            "must be checked for unbalanced snow",
        ),
        (
            one_area(ECUADOR, "roof", options={"altitude": "2800 m"}),
            {"kind": "hail", "slope": "2 %", "span": "10 m"},
            "more of hail",
        ),
        (document(ECUADOR), BLOCK | {"speed": "21 m/s", "exposure": "B", "leeward_factor": -0.6}, "resist wind"),
        (
            document(BOLIVIA),
            BLOCK | {"windward": "50 kg/m2", "leeward": "-30 kg/m2", "justification": "Estudio"},
            "no value for wind",
        ),
        (
            with_check(BOLIVIA, "liquid_pressure", depth="2 m"),
            {"kind": "uplift", "head": "1 m"},
            "must be checked for uplift",
        ),
    ],
)
def test_a_reminder_goes_once_its_check_is_there(project, check, duty):
    assert duty in notices_of(project, "duty")
    assert duty not in notices_of(project | {"checks": [*project.get("checks", []), {"name": "N", **check}]})


def test_a_check_of_another_kind_or_code_meets_nothing():
    assert "railing" in all_codes()["mx-ntc-2023"].check_kinds
    checks = [{"name": "M", "kind": "railing", "code": "mx-ntc-2023"}, {"name": "C", "kind": "column_impact"}]
    assert "The railings and parapets" in notices_of(STAIRS | {"checks": checks})
    assert "The railings and parapets" not in notices_of(STAIRS | {"checks": [{"name": "B", "code": PERU, **RAILING}]})
