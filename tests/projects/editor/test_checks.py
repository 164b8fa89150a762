import pytest

from loads.rules import all_codes
from projects import store
from tests.editor import Editor, building
from tests.memos import draft_of, text_of


@pytest.fixture
def editor(signed_in, user):
    check = {"id": "w", "name": "Fachada", "kind": "wind", "speed": "100 km/h", "height": "5 m", "shape_factor": 0.8}
    carry = {"id": "fed", "kind": "check", "check": "Fachada", "result": "pressure", "floor": "Azotea", "over": "2 m^2"}
    member = {"id": "m", "name": "Correa", "kind": "simple_beam", "carries": [carry]}
    return Editor(signed_in, store.create(user, building(checks=[check], members=[member])), "checks/w/")


@pytest.mark.parametrize("code", all_codes().values(), ids=all_codes())
def test_every_check_of_a_code_can_be_added_and_has_a_form(signed_in, user, code):
    document = building(code.id)
    document["floors"][0]["areas"][0] |= {"ridge": "y", "slope": "20 %"}
    editor = Editor(signed_in, store.create(user, document), "checks/")
    for kind in code.checks:
        made = editor.do("add", kind="checks", value=kind.id).acknowledgement
        editor.url = made["url"]
        source = editor.submit(opened=made["made"]).source
        assert all(f'name="{made["made"]}/{field}"' in source for field in kind.inputs.model_fields)


def test_typing_updates_the_result_its_working_and_its_factored_value(editor):
    page = editor.type("checks/w/speed", "120")
    # 0.005 × 0.8 × 120², and 1.25 times that in E.060.
    assert (page.load("pressure"), page.load("factored")[-1]) == (["57.6"], "72")
    assert "0.005 × 0.8 × (120 km/h)" in page.text


def test_a_renamed_check_still_feeds_its_member(editor):
    editor.url = editor.url.replace("checks/w", "members/m")
    assert editor.type("checks/w/name", "Muro").load("Wx") == ["80"]


def test_a_check_sleeps_under_another_code_and_wakes_on_switching_back(editor):
    before = editor.document
    page = editor.type("code", "ec-nec-se-cg")
    assert "belongs to another code" in page.text
    assert page.load("pressure") == []
    assert editor.type("code", "pe-e020").load("pressure") == ["40"]
    assert editor.document["checks"] == before["checks"]


def test_the_memo_has_the_check_with_its_working(editor, tmp_path):
    assert "= 0.005 × 0.8 × (100 km/h)" in text_of(draft_of(editor), tmp_path)
