import pytest
from django.utils import translation

from loads import as_json, calculate
from loads.rules import root_of
from projects.editing.names import follow_rename
from projects.history.differences import differences
from projects.history.effects import effects
from projects.history.places import in_words
from tests.documents import MEXICO
from tests.loads.roofs.sheds import roof, shed, wind


def between(old, new):
    with translation.override("en"):
        found = effects(old, as_json(calculate(old)), new, as_json(calculate(new)))
        return {each.key: {row.name: row for row in each.rows} for each in found}


def test_more_wind_reaches_purlins_girts_trusses_and_uplift():
    old = shed(roof(id="a", girt_spacing="2 m"), checks=[])
    found = between(old, shed(roof("Taller", id="a", girt_spacing="2 m"), checks=[wind()]))
    girt, uplift = found["girts"]["Taller · Girt"], found["uplift"]["A-2"].shifts["uplift"]
    # E.090's 1.3 W is the worst of the sets.
    assert (girt.state, girt.shifts["min"].after) == ("changed", pytest.approx(-1.3 * 70))
    assert found["trusses"]["V 2/A-B · A-2"].shifts["min"].after == pytest.approx(540 - 1.3 * 1050)
    assert found["purlins"]["Taller · Inner purlin"].increased
    assert (uplift.before, uplift.after, uplift.increased) == (0, pytest.approx(772.5), True)


def test_a_roof_that_gains_a_ridge_gains_its_purlins():
    found = between(shed(roof(ridge=None, purlin_spacing=None)), shed())
    assert {row.state for key in ("purlins", "trusses") for row in found[key].values()} == {"added"}


def test_a_check_follows_its_renamed_roof_and_inputs_read_well():
    check = {"id": "k", "name": "Agua", "kind": "ponding_water", "roof": "Nave"}
    old, new = (shed(roof(id="a"), code=MEXICO, checks=[dict(check)]) for _ in "12")
    area = root_of(new).items("floors")[0].items("areas")[0]
    follow_rename(area, "Nave", "Taller")
    area.raw |= {"name": "Taller", "shape": "curved"}
    assert new["checks"][0]["roof"] == "Taller"
    with translation.override("en"):
        assert [each.after for each in differences(old, new)] == ["Taller", "Curved"]


def test_a_place_among_the_purlins_in_words():
    with translation.override("en"):
        words = in_words(("purlins", "Cubierta › Nave", "eaves", "normal"))
    assert words == "Purlins “Cubierta › Nave” › Eaves purlin › At right angles to the roof"
