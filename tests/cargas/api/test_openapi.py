import json

import pytest
from pydantic import BaseModel

from cargas.api.combinations import combination_sets
from cargas.api.results import Results
from loads import as_json, calculate
from loads.rules import all_codes
from tests.documents import CODES
from tests.earthquakes import IN_LIMA, earthquake
from tests.free_plans import levered, two_walls
from tests.loads.roofs.sheds import naves
from tests.processes import ROOT

SAMPLES = pytest.mark.parametrize(
    "sample", sorted(ROOT.glob("loads/codes/*/sample.json")), ids=lambda path: path.parent.name
)
_TYPES = {"object": dict, "array": list, "string": str, "boolean": bool, "integer": int, "number": int | float}


@pytest.fixture
def described(client):
    return client.get("/api/v1/openapi.json").json()


def fits(value, schema):
    """Stricter than the schema, which stays open: every key must be described."""
    if "anyOf" in schema:
        return any(fits(value, each) for each in schema["anyOf"])
    kind = schema["type"] if isinstance(schema["type"], str) else schema["type"][0]
    if not isinstance(value, _TYPES[kind]) or value not in schema.get("enum", [value]):
        return False
    if kind == "array":
        return all(fits(each, schema["items"]) for each in value)
    known = schema.get("properties")
    return not known or (
        set(schema["required"]) <= set(value) <= set(known) and all(fits(value[key], known[key]) for key in value)
    )


def undescribed(value):
    if isinstance(value, BaseModel):
        return set(value.model_extra) | undescribed(dict(value))
    parts = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return set().union(*map(undescribed, parts))


@SAMPLES
def test_the_schema_of_documents_describes_real_ones(described, sample):
    document, schema = json.loads(sample.read_bytes()), described["components"]["schemas"]["Document"]
    # A check's inputs go by its kind.
    document["checks"] = [{key: each[key] for key in ("name", "kind")} for each in document.get("checks", [])]
    assert fits(document, schema)
    assert not fits(document | {"floors": [{"name": 3}]}, schema)


@SAMPLES
def test_the_schema_of_results_describes_real_ones(sample):
    results = Results.model_validate(as_json(calculate(json.loads(sample.read_bytes()))), strict=True)
    # A level also has each load that was entered, under its own name.
    assert undescribed(results) <= {"R", "T", "H", "F", "Wx", "Wy", "Ex", "Ey"}


def test_every_reference_leads_somewhere(described):
    references = {part.partition('"')[0] for part in json.dumps(described).split("#/components/schemas/")[1:]}
    assert references == set(described["components"]["schemas"])


def test_the_example_calculates(described, api):
    example = described["paths"]["/api/v1/calculate"]["post"]["requestBody"]["content"]["application/json"]["example"]
    # 180 m² × (100 + 0.15 × 2400).
    assert api.call("POST", "calculate", example).json()["totals"]["D"] == pytest.approx(82_800)


def test_the_schemas_describe_a_plan_of_free_members(described, api):
    assert fits(levered(), described["components"]["schemas"]["Document"])
    reply = api.call("POST", "calculate?diagram=V1.2", levered()).json()
    assert all(reply[key] for key in ("transfers", "ribs", "wall_areas", "cores"))
    assert undescribed(Results.model_validate(reply, strict=True)) == {"Wx"}


@pytest.mark.parametrize("make", [levered, two_walls])
def test_the_schemas_describe_an_earthquake_and_its_shears(described, api, make):
    project = make() | {"options": {"category": "C"}, "checks": [earthquake(**IN_LIMA)]}
    reply = api.call("POST", "calculate", project).json()
    results = Results.model_validate(reply, strict=True)
    assert undescribed(results) <= {"Wx"}
    assert results.storey_shears[0].unshared == (["Ey"] if make is two_walls else [])
    assert results.members[0].levels[0].shear["Ex"] > 0
    # From Z U S / R at no period, to 2.5 times that on the plateau.
    spectrum = dict(results.checks[0].curves["spectrum_x"])
    assert [spectrum[0], spectrum[0.4]] == pytest.approx([0.45 / 8, 2.5 * 0.45 / 8])
    assert {"StoreyShear", "StoreyLoad", "Horizontal"} <= described["components"]["schemas"].keys()


@pytest.mark.parametrize("code", CODES)
def test_the_schemas_describe_a_shed(described, api, code):
    project = naves(code=code, fields={"girt_spacing": "2 m", "cladding": "Muro"})
    results = Results.model_validate(api.call("POST", "calculate", project).json(), strict=True)
    assert undescribed(results) <= {"Wrx", "Wry", "R"}
    assert [len(each) for each in (results.roofs, results.purlins, results.girts, results.trusses)] == [2, 2, 2, 8]
    assert fits(project | {"checks": []}, described["components"]["schemas"]["Document"])
    assert "Wr" not in json.dumps([each.model_dump() for each in combination_sets(all_codes()[code])])
