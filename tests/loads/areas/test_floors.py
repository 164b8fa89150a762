import pytest

from loads import calculate
from loads.document import LoadType
from tests.documents import MEXICO, area, document, floor, results_of


def picked(totals, keys):
    return [totals[key] for key in keys.split()]


def test_totals_by_floor_and_building():
    roof = floor(area("roof", area="80 m2"), name="Azotea")
    results = results_of(document(floors=[roof, floor(area(), area("office", "B", area="40 m2"))]))
    top, bottom = (each["totals"] for each in results["floors"])
    assert picked(top, "area D L Lr factored") == pytest.approx([80, 40_000, 0, 8000, 69_600])
    assert picked(bottom, "area D L Lr factored") == pytest.approx([140, 70_000, 30_000, 0, 149_000])
    assert picked(results["totals"], "area D L Lr service factored") == pytest.approx(
        [220, 110_000, 30_000, 8000, 148_000, 218_600]
    )
    assert results["totals"]["envelope"]["pe-e060"]["min"] == pytest.approx(99_000)


def test_a_total_is_combined_as_a_whole_and_not_from_each_areas_worst():
    floors = [floor(area("roof"), name="Azotea"), floor()]
    totals = results_of(document(options={"strength": "pe-e090"}, floors=floors))["totals"]
    assert totals["factored"] == pytest.approx(1.2 * 100_000 + 1.6 * 20_000 + 0.5 * 10_000)


@pytest.mark.parametrize(
    ("one", "other", "expected"),
    [
        ({"slope": "10 %"}, {"slope": "10 deg"}, [60, 40]),
        ({}, {"live": "150 kg/m2"}, [100, 150]),
    ],
)
def test_areas_that_differ_in_one_field_do_not_share_their_loads(one, other, expected):
    results = results_of(document(MEXICO, floors=[floor(area("roof", **one), area("roof", "B", **other))]))
    assert [each["Lr"] for each in results["floors"][0]["areas"]] == expected


def test_nor_do_those_that_differ_in_a_field_of_the_code():
    areas = [area(name=height, movable_partitions=height) for height in ("half_height", "full_height")]
    results = results_of(document(floors=[floor(*areas)]))
    assert [each["L"] for each in results["floors"][0]["areas"]] == [250, 300]


def test_a_notice_comes_once_with_all_its_places():
    floors = [floor(area(movable_partitions="half_height"), name=name) for name in ("2", "1")]
    (notice,) = (each for each in results_of(document(floors=floors))["notices"] if "never reduced" in each["text"])
    assert notice["places"] == ["Floor “2” › Area “A”", "Floor “1” › Area “A”"]


def test_a_totals_working_is_laid_out_once_and_adds_up_to_it():
    floors = [floor(area("roof", area="80 m2"), name="Azotea"), floor(area(), area("office", "B", area="40 m2"))]
    live = calculate(document(floors=floors)).totals[LoadType.LIVE]
    assert live.inputs is live.inputs
    assert (live, live.inputs) == (30_000, (0, 30_000))
    assert [(part.title, part.inputs) for part in live.inputs[1].inputs] == [("A", (200, 100)), ("B", (250, 40))]
