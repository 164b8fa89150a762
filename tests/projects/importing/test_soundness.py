"""A document is refused with a place and a cause, or the editor and the database can hold it."""

import json
import random

import pytest
from django.urls import reverse

from loads import RefusalError, language
from loads.rules import all_codes, root_of
from projects import store
from projects.editing.items import copied
from projects.listing import starting
from projects.models import Project
from projects.tabs import tabs_of
from tests.editor import Editor, building

pytestmark = pytest.mark.both_databases

MUTANTS = 20
VALUES = (
    *(None, True, False, 0, -1, 1.0, 2.5, 1e300, 10**40, float("nan"), float("inf")),
    *("", " ", "x", "a\0b", "\ud800", "ñ" * 121, "n" * 700, "0 m", "-3 m", "1,100 kg/m2", "9**9**8", "A-1", "*"),
    *([], [[]], [None], [{}], {}, {"\0": 1}, {"pe-e020": {"occupancy": "\0"}}, {"zz": {}}),
    *("roof", "dwelling", "light", "wind", "stair", "partitions", "mx-ntc-2023", "pe-e020"),
)


def mutant(sample, rng):
    document = copied(sample)
    nodes = list(root_of(document).walk())
    kind = rng.choice(sorted({node.kind for node in nodes}))
    node = rng.choice([node for node in nodes if node.kind == kind])
    declared = {name for code in all_codes().values() for model in node.models(code) for name in model.model_fields}
    key = rng.choice(sorted(node.raw if node.raw and rng.random() < 0.5 else declared | {"typo", "a\0"}))
    elsewhere = [each.raw[key] for each in nodes if each is not node and key in each.raw]
    match rng.randrange(4):
        case 0:
            node.raw.pop(key, None)
        case 1 if elsewhere:
            node.raw[key] = copied(rng.choice(elsewhere))
        case _:
            node.raw[key] = rng.choice(VALUES)
    return document, node


def open_everywhere(client, project, path):
    """Every tab, and the page of the item that `path` leads into."""
    stored = store.load(project)
    # What PostgreSQL's jsonb refuses.
    assert "\\u0000" not in json.dumps(stored, allow_nan=False, ensure_ascii=False).encode().decode()
    urls = [page.url for tab in tabs_of(project, "")["tabs"] for page in tab.pages]
    if len(path) > 1 and path[0] in {"floors", "buildups", "members", "checks"}:
        urls.append(reverse(f"projects:{path[0]}", args=[project.pk, stored[path[0]][path[1]]["id"]]))
    for url in urls:
        assert client.get(url).status_code == 200


@pytest.mark.parametrize("code", all_codes())
def test_a_mutated_sample_is_refused_or_opens_on_every_tab(user, signed_in, code):
    rng, sample = random.Random(code), starting.sample(all_codes()[code])
    refusals, opened = [], 0
    for _ in range(MUTANTS):
        document, node = mutant(sample, rng)
        try:
            project = store.create(user, document)
        except RefusalError as refusal:
            refusals.append(str(refusal))
            continue
        opened += 1
        open_everywhere(signed_in, project, node.path)
    assert refusals
    assert all(": " in refusal and "\0" not in refusal and refusal.encode() for refusal in refusals)
    assert Project.objects.count() == opened > 0


def with_area(**fields):
    document = building()
    document["floors"][0]["areas"][0] |= fields
    return document


def with_check(**fields):
    return building(checks=[{"name": "K", "kind": "wind", **fields}])


AREA = "Floor “Azotea” › Area “A” › "


@pytest.mark.parametrize(
    ("document", "refusal"),
    [
        (with_area(roof_type="tin"), AREA + "roof_type: “tin” is not one of: light, curved"),
        (with_area(rooftype="light"), AREA + "rooftype: The key “rooftype” is unknown. Did you mean “roof_type”?"),
        (with_area(remembered={"xx": {}}), AREA + "remembered: “xx” is not one of"),
        (with_area(remembered={"hn-choc-08": {"live": "1"}}), "remembered › hn-choc-08: The key “live” is unknown"),
        (with_area(remembered={"hn-choc-08": {"occupancy": "\0"}}), "occupancy: The text holds a control character"),
        (with_area(name="n" * 121), "name: The text is longer than 120 characters"),
        (with_area(id=7), AREA + "id: Text in quotes is expected here"),
        (with_check(speed=[75]), "Check “K” › speed: “[…]” is not a quantity"),
        (with_check(speed="75 kg"), "Check “K” › speed: “75 kg” is not"),
        (with_check(shape_factor=float("nan")), "Check “K” › shape_factor: “nan” is too large or too small"),
        (with_check(kind="gale"), "Check “K” › kind: E.020 has no check “gale”"),
        (with_check(code="xx"), "Check “K” › code: “xx” is not one of"),
        (with_check(code="ec-nec-se-cg", exposure="Z"), "Check “K” › exposure: “Z” is not one of: A, B, C"),
        (building(options={"group": None}), "options › group: “null” is not one of: A, B"),
        (building(options={"altitude": False}), "options › altitude: “false” is not a quantity"),
        (building(notes="a\ud800"), "notes: The text holds a control character"),
    ],
    ids=range(16),
)
def test_a_refusal_names_the_place_and_the_cause(user, document, refusal):
    with pytest.raises(RefusalError) as raised:
        store.create(user, document)
    with language("en"):
        assert refusal in str(raised.value)
    assert not Project.objects.exists()


def test_an_incomplete_document_is_held_as_the_editor_would_hold_it(user, signed_in):
    floors = [{"name": "P1", "areas": [{"name": "A", "buildup": "Borrada"}]}, {"name": "P2"}]
    document = building(floors=floors, checks=[{"name": "K", "kind": "wind"}], members=[{"name": "C1"}])
    project = store.create(user, document)
    open_everywhere(signed_in, project, ("checks", 0))
    assert "This is needed" in Editor(signed_in, project, "").open().text


def test_a_choice_is_stored_as_its_field_knows_it(user):
    stored = store.load(store.create(user, with_check(building_type=2.0)))
    assert repr(stored["checks"][0]["building_type"]) == "2"
