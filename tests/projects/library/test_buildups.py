import json
import re

import pytest

from loads import calculate
from loads.rules import all_codes
from projects import store
from projects.firms.models import User
from projects.models import LibraryBuildup
from tests.accounts import client_for
from tests.editor import FINISH, Editor, building

pytestmark = pytest.mark.both_databases


def wall(load):
    return {"name": "Muro 15", "layers": [{"name": "Ladrillo", "load": f"{load} kgf/m^2"}]}


def editor_of(user, **more):
    return Editor(client_for(user), store.create(user, building(**more)), "buildups/")


def weights(editor):
    return {each.name: pytest.approx(each.bare) for each in calculate(editor.document).buildups.all()}


@pytest.mark.parametrize("code", all_codes())
def test_a_buildup_weighs_the_same_under_every_code(user, code):
    layers = [{"name": "Losa", "load": "1,100 kg/m2"}, {"name": "Piso", "load": "1.125 kN/m2"}]
    mexican = editor_of(user, code="mx-ntc-2023", buildups=[{"id": "b", "name": "Pesada", "layers": layers}])
    mexican.do("to_library", "buildups/b")
    editor = editor_of(user, code=code, units="si")
    editor.do("from_library", value=str(LibraryBuildup.objects.get().pk))
    assert weights(editor)["Pesada"] == 1100 * 9.80665e-3 + 1.125


def test_replacing_asks_first_and_changes_no_project(editor, saved, colleague):
    other = editor_of(colleague)
    other.do("from_library", value=str(saved.pk))
    before = other.document
    page = editor.type(f"{FINISH}/load", "150")
    stamp = re.search(r'data-do="to_library" value="(\w+)"', page.source)[1]
    for consent in ("", "of an older one"):
        assert editor.do("to_library", "buildups/typical", value=consent).source.count("toast error") == 1
    assert LibraryBuildup.objects.get().layers == saved.layers
    assert "The library has this build-up" in editor.do("to_library", "buildups/typical", value=stamp).text
    assert LibraryBuildup.objects.get().layers[1]["load"] == "150 kgf/m^2"
    editor.client.post(f"/library/buildups/{saved.pk}/", {"delete": ""})
    assert other.document == before
    assert weights(other)["Típico (2)"] == 0.15 * 2400 + 100


@pytest.mark.parametrize(("own_wall", "added"), [(200, {}), (300, {"Muro 15 (2)": 200})])
def test_partitions_bring_their_wall_unless_the_project_has_the_same(user, own_wall, added):
    layer = {"name": "T", "kind": "partitions", "wall": "Muro 15", "length": "10 m", "height": "3 m", "over": "50 m^2"}
    editor_of(user, buildups=[wall(200), {"id": "b", "name": "Piso", "layers": [layer]}]).do("to_library", "buildups/b")
    editor = editor_of(user, buildups=[wall(own_wall)], floors=building()["floors"][:1])
    for _twice in range(2):
        editor.do("from_library", value=str(LibraryBuildup.objects.get().pk))
    editor.type("floors/top/areas/roof/buildup", "Piso")
    spread = 200 * 10 * 3 / 50
    assert weights(editor) == {"Muro 15": own_wall, "Piso": spread, "Piso (2)": spread, **added}


def test_only_a_complete_buildup_is_saved(editor):
    editor.type(f"{FINISH}/load", "")
    assert "Complete the build-up" in editor.do("to_library", "buildups/typical").text
    for at in ("", "floors/one", "buildups/gone"):
        assert "no longer in the project" in editor.do("to_library", at).text
    assert not LibraryBuildup.objects.exists()


def test_another_firm_neither_sees_takes_nor_replaces_one(saved, stranger):
    editor = editor_of(User.objects.get(email="luis@example.org"))
    page = editor.do("from_library", value=str(saved.pk))
    assert "no longer in the library" in page.text
    assert 'data-do="from_library"' not in page.source
    editor.type(f"{FINISH}/load", "1")
    editor.do("to_library", "buildups/typical")
    assert LibraryBuildup.objects.get(pk=saved.pk).layers == saved.layers
    assert LibraryBuildup.objects.count() == 2


@pytest.mark.parametrize("verb", ["to_library", "from_library"])
def test_a_reviewer_has_neither_action(editor, saved, reviewer, verb):
    client, action = client_for(reviewer), {"do": verb, "at": "buildups/typical", "value": str(saved.pk)}
    assert verb not in client.get(editor.url).text
    assert client.post(editor.url, {"submission": json.dumps({"action": action})}).status_code == 403
