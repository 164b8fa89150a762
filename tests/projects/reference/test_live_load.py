from math import sqrt

import pytest

from loads.rules import all_codes
from projects.reference.forms import Form
from projects.reference.live_load import answer_live_load

PERU = "pe-e020/kgf/live-load/"


@pytest.mark.parametrize("code", all_codes().values(), ids=all_codes())
def test_every_occupancy_gets_its_load_or_asks_for_it(code):
    for row in (row for row in code.tables.occupancies.values() if "not_an_area" not in row.flags):
        form = Form(code, "si", {"occupancy": row.id, "tributary": "50", "floors": "2"})
        if (answer := answer_live_load(form)) is None:
            assert row.load is None
            assert form.inputs["serves" if row.refers else "live"].cause
        else:
            assert answer.loads
            assert all(0 < each.reduced <= each.unreduced * (1 + 1e-12) for each in answer.loads)


@pytest.mark.parametrize(("units", "load"), [("kgf", 250), ("si", 2.5)])
def test_a_column_pools_its_floors(visit, units, load):
    page = visit(f"pe-e020/{units}/live-load/", occupancy="office", tributary="25", floors="3")
    factor = 0.25 + 4.6 / sqrt(2 * 3 * 25)
    assert page.number("L-unreduced") == load
    assert page.number("L") == pytest.approx(load * factor, rel=1e-4)
    assert page.number("L-force-unreduced") == load * 75
    assert page.number("L-force") == pytest.approx(load * 75 * factor, rel=1e-4)


def test_a_beam_carries_one_floor(visit):
    page = visit(PERU, occupancy="office", kind="interior_beam", tributary="25", floors="3")
    assert page.number("L") == pytest.approx(250 * (0.25 + 4.6 / sqrt(2 * 25)), rel=1e-4)
    assert "floors" not in page.all("name")


def test_the_reason_for_no_reduction(visit):
    page = visit(PERU, occupancy="office", tributary="20")
    assert page.number("L") == 250
    assert "No reduction. Its influence area, 40 m², is not above 40 m²" in page.text


def test_partitions_are_added_and_not_reduced(visit):
    page = visit(PERU, occupancy="office", tributary="50", movable_partitions="full_height")
    assert page.number("L") == pytest.approx(250 * (0.25 + 4.6 / sqrt(100)) + 100)


def test_a_sloping_roof(visit):
    page = visit(PERU, occupancy="roof", slope="10", tributary="50")
    assert page.number("Lr-unreduced") == 100 - 5 * (10 - 3)
    assert page.number("Lr") == pytest.approx(65 * (0.25 + 4.6 / sqrt(100)))
    assert "build-up" not in page.text


@pytest.mark.parametrize(("altitude", "load"), [("", 0.7), ("1000", 0.7), ("999", 0.6)])
def test_the_site_decides_whether_a_roof_is_reduced(visit, altitude, load):
    # 0.7 × 0.6 is below the least reduced load, 0.6 kN/m².
    page = visit("ec-nec-se-cg/si/live-load/", occupancy="roof", tributary="60", **{"options.altitude": altitude})
    assert page.number("Lr") == load


def test_other_intensities_are_not_reduced(visit):
    page = visit("mx-ntc-2023/kgf/live-load/", occupancy="mx.b", tributary="100")
    assert page.number("L") == pytest.approx(110 + 850 / sqrt(100))
    assert (page.number("La"), page.number("Lm")) == (180, 100)
    assert "5.1.2" not in page.text


def test_a_row_that_refers_to_another(visit):
    query = {"occupancy": "pe.bathrooms", "tributary": "5"}
    assert "Choose which" in visit(PERU, **query).why("serves")
    assert visit(PERU, serves="pe.shops", **query).number("L") == 300


@pytest.mark.parametrize(
    ("name", "typed", "why"),
    [
        ("live", "100", "below the minimum of 250"),
        ("floors", "201", "above the greatest"),
        ("floors", "1.5", "not a whole number"),
        ("occupancy", "mx.a", "is a row of NTC 2023"),
        ("kind", "pillar", "is not one of"),
    ],
)
def test_refusals_stand_by_their_field(visit, name, typed, why):
    page = visit(PERU, **{"occupancy": "office", "tributary": "5", name: typed})
    assert why in page.why(name)
    assert not page.all("data-load")


def test_figures_keep_their_point_in_spanish(signed_in):
    page = signed_in.get(f"/reference/{PERU}", {"occupancy": "office", "tributary": "50"}).content.decode()
    assert "</b> × 0.71 " in page  # 0.25 + 4.6 / √100
