import pytest

from tests.documents import BOLIVIA, ECUADOR, HONDURAS, MEXICO, PERU, notices_of, results_of
from tests.loads.takedown.members import stack, use

FLOORS = [use(occupancy, 100, area="100 m2") for occupancy in ("roof", "dwelling", "storage_light")]


def weights(project, key="weight"):
    return [each[key] for each in results_of(project)["seismic_weights"]]


@pytest.mark.parametrize(
    ("code", "units", "options", "live"),
    [
        (PERU, "kgf", {}, (0.25 * 100, 0.5 * 200, 0.8 * 500)),
        (PERU, "kgf", {"category": "B"}, (0.25 * 100, 0.5 * 200, 0.8 * 500)),
        (PERU, "si", {"category": "C"}, (0.25 * 1, 0.25 * 2, 0.8 * 5)),
        (ECUADOR, "si", {}, (0, 0, 0.25 * 6)),
        (MEXICO, "kgf", {}, (70, 100, 0.9 * 350)),
        (HONDURAS, "kgf", {"seismic_fraction": 0.25}, (0.25 * 100, 0.25 * 200, 0.25 * 625)),
        (BOLIVIA, "kgf", {"seismic_fraction": 0}, (0, 0, 0)),
    ],
)
def test_each_code_s_share_of_the_unreduced_live_load(code, units, options, live):
    dead = 500 if units == "kgf" else 5
    project = stack(*FLOORS, code=code, units=units, **options)
    assert weights(project) == pytest.approx([100 * (dead + each) for each in live])
    assert "Seismic weight. Dead load" in notices_of(project, "reading")
    assert "With no plan" in notices_of(project, "reading")


@pytest.mark.parametrize(("options", "is_told"), [({}, True), ({"category": "B"}, False), ({"category": "C"}, False)])
def test_peru_says_when_it_assumes_the_category(options, is_told):
    assert ("category has not been chosen" in notices_of(stack(*FLOORS, code=PERU, **options), "reading")) is is_told


@pytest.mark.parametrize("code", [BOLIVIA, HONDURAS])
def test_none_until_the_engineer_gives_the_fraction(code):
    assert weights(stack(*FLOORS, code=code)) == []


def test_a_floor_takes_half_of_the_columns_below_and_above_it():
    # A storey of column is 2400 × 0.25 × 3 = 1800.
    assert weights(stack(*FLOORS, member={"section": "50x50"}), "dead") == pytest.approx([50_900, 51_800, 51_800])


@pytest.mark.parametrize(("code", "roof"), [(PERU, 2500), (ECUADOR, 0), (MEXICO, 7000)])
def test_a_tank_counts_whole(code, roof):
    tank = {"floor": "1", "kind": "tank", "volume": "5 m3", "empty_weight": "400 kgf"}
    assert weights(stack(FLOORS[0], code=code, carries=[tank])) == pytest.approx([50_000 + roof + 5400])
