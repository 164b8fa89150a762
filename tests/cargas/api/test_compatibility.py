"""What programs rely on. Add to these lists; never change or remove an entry."""

import dataclasses
import inspect

import pytest

import loads
from tests.processes import ROOT

_CHOICES = "decimal_comma depth further geometry paper self_weight sets without_beams"
# By id: the method, the path, and the parameters other than the path's and `language`.
OPERATIONS = {
    "calculate": "POST calculate diagram",
    "list_codes": "GET codes",
    "list_occupancies": "GET codes/{code_id}/occupancies units",
    "list_materials": "GET codes/{code_id}/materials units",
    "list_combinations": "GET codes/{code_id}/combinations",
    "list_checks": "GET codes/{code_id}/checks units",
    "list_projects": "GET projects page search status",
    "create_project": "POST projects",
    "read_project": "GET projects/{project_id}",
    "replace_project": "PUT projects/{project_id} If-Match",
    "read_results": "GET projects/{project_id}/results diagram",
    "list_revisions": "GET projects/{project_id}/revisions page",
    "read_revision": "GET revisions/{revision_id}",
    "list_project_memos": "GET projects/{project_id}/memos page",
    "list_revision_memos": "GET revisions/{revision_id}/memos page",
    "download_memo": "GET memos/{memo_id}/pdf",
    "export_project": f"GET projects/{{project_id}}/exports/{{format}} {_CHOICES}",
    "export_revision": f"GET revisions/{{revision_id}}/exports/{{format}} {_CHOICES}",
}
_PROJECT = "id name number client place code units status version created changed"
_REVISION = (
    "id project_id project_version name reason state made_by checked_by created issued engine_version affected "
    "superseded_by checker_edited"
)
KEYS = {
    "Error": "error problems",
    "Problem": "path place cause",
    "CodeList": "items next_page",
    "Code": "id name short_name country",
    "Quantity": "value unit",
    "Note": "clause text",
    "Band": "name live instantaneous mean remarks",
    "Occupancy": "id name group clause uses live instantaneous mean instantaneous_ratio mean_ratio concentrated bands "
    "remarks notes",
    "Material": "id name group clause weight least_weight notes",
    "CombinationSet": "id name clause limit_state loads combinations variants",
    "Combination": "name factors",
    "Variant": "options combinations",
    "Load": "id name part_of",
    "CheckKind": "id name clause inputs results",
    "CheckInput": "id name help type unit choices required default",
    "CheckOutput": "id name",
    "Alternative": "id name",
    "ProjectSummary": _PROJECT,
    "Project": f"{_PROJECT} document",
    "RevisionSummary": _REVISION,
    "Revision": f"{_REVISION} document results",
    "Person": "name title licence",
    "Memo": "id project_id revision_id state standing language paper depth created signatures",
    "Signature": "name signed sha256",
    "Results": "name code units buildups floors totals members beams foundation equilibrium seismic_weights checks "
    "notices uncarried transfers ribs wall_areas cores storey_shears roofs purlins girts trusses elastic",
    "Transfer": "member floor rests_on on_slab typed shares",
    "Diagram": "length trapezoids point_loads reactions equivalent_per_metre",
    "Trapezoid": "load start end first last",
    "PointLoad": "load place force from",
    "Rib": "floor area spacing per_metre length trapezoids point_loads reactions equivalent_per_metre",
    "WallArea": "name floor_area area_x area_y ratio_x ratio_y left_out",
    "Core": "name walls levels",
}
NAMES = {"Notice", "Problem", "RefusalError", "Results", "as_json", "calculate", "language", "read_document"}


@pytest.fixture
def described(client):
    return client.get("/api/v1/openapi.json").json()


def test_the_operations_stay(described):
    found = {}
    for path, operations in described["paths"].items():
        for method, operation in operations.items():
            names = sorted(each["name"] for each in operation["parameters"] if each["in"] != "path")
            names.remove("language")
            found[operation["operationId"]] = " ".join([method.upper(), path.removeprefix("/api/v1/"), *names])
    assert found == OPERATIONS


def test_the_keys_of_the_replies_stay(described):
    schemas = described["components"]["schemas"]
    assert {name: set(schemas[name]["properties"]) for name in KEYS} == {
        name: set(keys.split()) for name, keys in KEYS.items()
    }


def test_the_librarys_names_stay():
    assert set(loads.__all__) == NAMES
    functions = (loads.read_document, loads.calculate, loads.as_json, loads.language)
    parameters = [list(inspect.signature(function).parameters) for function in functions]
    assert parameters == [["source"], ["document"], ["results"], ["code"]]
    assert {"path", "place", "cause"} <= {field.name for field in dataclasses.fields(loads.Problem)}
    assert {"clause", "text", "level", "places"} <= {field.name for field in dataclasses.fields(loads.Notice)}
    assert hasattr(loads.Results, "notices")


def test_all_of_it_is_in_the_manual():
    library, api = ((ROOT / "docs" / name).read_text("utf-8") for name in ("library.md", "api.md"))
    assert not [name for name in NAMES if f"| `{name}" not in library]
    assert not [each for each in OPERATIONS.values() if "`{} /{}`".format(*each.split()) not in api]
