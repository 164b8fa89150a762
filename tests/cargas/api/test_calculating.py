import json

import pytest

from loads.document import LARGEST_FILE
from tests.api import error_of
from tests.editor import building
from tests.free_plans import one_bay
from tests.processes import ROOT, run_cargas


def test_it_gives_the_loads(api):
    area = api.call("POST", "calculate", building()).json()["floors"][1]["areas"][0]
    # 0.15 × 2400 + 100; E.020 table 1; 1.4 × 460 + 1.7 × 200.
    assert (area["D"], area["L"], area["factored"]) == pytest.approx((460, 200, 984))


def test_it_gives_what_the_command_prints(api, tmp_path):
    sample = ROOT / "loads/codes/mexico/sample.json"
    printed = run_cargas("calc", sample, "--json", data_dir=tmp_path).stdout
    assert api.client.post("/api/v1/calculate", sample.read_bytes(), "application/json").json() == json.loads(printed)


@pytest.mark.parametrize(("language", "words"), [("en", "is below the minimum"), ("es", "mínim")])
def test_a_problem_has_its_path_place_and_cause_in_the_language_asked_for(api, language, words):
    document = building()
    document["floors"][1]["areas"][0]["live"] = "150 kgf/m^2"
    reply = api.call("POST", f"calculate?language={language}", document)
    assert error_of(reply) == (422, "refused")
    [problem] = reply.json()["problems"]
    assert problem["path"] == ["floors", 1, "areas", 0, "live"]
    assert "Piso 1" in problem["place"]
    assert words in problem["cause"]


@pytest.mark.parametrize(("method", "path"), [("POST", "calculate"), ("POST", "projects"), ("PUT", "projects/{}")])
@pytest.mark.parametrize(
    ("body", "words"),
    [
        (b"", "empty"),
        (b"[]", "one JSON object"),
        (b'{"name": "A", "name": "B"}', "stands twice"),
        (b'{"name": ', "line 1, column 10"),
        (b"[" * 100_000, "nested"),
    ],
    ids=["empty", "list", "repeated", "cut", "deep"],
)
def test_a_body_is_refused_as_a_file_is(api, project, method, path, body, words):
    reply = api.call(method, path.format(project.pk), body, {"If-Match": '"1"'})
    assert error_of(reply) == (422, "refused")
    assert words in reply.json()["problems"][0]["cause"]


def test_a_body_may_be_as_large_as_a_file_and_no_larger(api):
    body = json.dumps(building()).encode().ljust(LARGEST_FILE)
    assert api.call("POST", "calculate", body).status_code == 200
    reply = api.call("POST", "calculate", body + b" ")
    assert error_of(reply) == (413, "too_large")
    assert "25 MB" in reply.json()["problems"][0]["cause"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_neither_the_encoding_nor_curls_content_type_matters(api, encoding):
    body = json.dumps(building(), ensure_ascii=False).encode(encoding)
    reply = api.client.generic("POST", "/api/v1/calculate", body, "application/x-www-form-urlencoded")
    assert reply.json()["buildups"][0]["name"] == "Típico"


@pytest.mark.parametrize("stored", [False, True])
def test_only_the_beams_asked_for_have_a_diagram(api, stored):
    if stored:
        project = api.call("POST", "projects", one_bay(place=2)).json()
        reply = api.call("GET", f"projects/{project['id']}/results?diagram=v1")
    else:
        reply = api.call("POST", "calculate?diagram=v1", one_bay(place=2))
    first, second = (each["levels"][0] for each in reply.json()["beams"])
    assert "diagram" not in second
    [point] = first["diagram"]["point_loads"]
    assert (point["load"], point["place"], point["force"]) == ("D", pytest.approx(2), pytest.approx(10_000))
    # 2 m of slab at 500 and at 200 kgf/m².
    assert [each["first"] for each in first["diagram"]["trapezoids"]] == pytest.approx([1000, 400])
    assert {each["on"]: each["D"] for each in first["reactions"]} == pytest.approx({"C1": 11_500, "C2": 6500})


def test_the_diagram_of_no_such_beam_is_refused(api):
    reply = api.call("POST", "calculate?diagram=V1&diagram=C1&language=en", one_bay())
    assert error_of(reply) == (422, "refused")
    [problem] = reply.json()["problems"]
    assert (problem["place"], problem["cause"][:25]) == ("diagram", "The plan has no beam “C1”")
