import pytest

from loads import read_document
from loads.rules import all_codes
from tests.documents import CODES, document, notices_of, results_of

pytestmark = [pytest.mark.parametrize("code", CODES), pytest.mark.parametrize("units", ["kgf", "si"])]


def test_every_ready_buildup_has_a_weight_and_its_justifications(code, units):
    ready = [{"name": each["name"], "layers": each["layers"]} for each in all_codes()[code].tables.ready_buildups]
    project = document(code, units, buildups=ready, floors=[])
    weights = [each["D"] * (100 if units == "si" else 1) for each in results_of(project)["buildups"]]
    assert len(weights) == len(ready) > 0
    assert all(5 < weight < 1200 for weight in weights)
    assert "justification" not in notices_of(project)
    assert "unusually" not in notices_of(project)


def test_the_sample_calculates(code, units):
    sample = read_document((all_codes()[code].folder / "sample.json").read_bytes())
    results = results_of(sample | {"units": units})
    assert results["code"] == code
    assert all(results["totals"][load] > 0 for load in ("D", "L", "Lr"))
