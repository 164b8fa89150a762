from django.urls import reverse

from projects import store
from tests.documents import MEXICO
from tests.editor import Editor
from tests.loads.roofs.sheds import roof, shed
from tests.projects.editor.test_earthquake import choices, marked_fields


def ponding(client, user, **fields):
    check = {"id": "k", "name": "Agua", "kind": "ponding_water"}
    document = shed(roof(id="a", slope="10 %", **fields), code=MEXICO, checks=[check])
    document["floors"][0]["id"] = "f"
    return Editor(client, store.create(user, document), "checks/k/")


def test_ponding_picks_its_roof_and_follows_its_name(signed_in, user):
    editor = ponding(signed_in, user)
    assert choices(editor.open(), "checks/k/roof") == ["Nave"]
    editor.type("checks/k/roof", "Nave")
    # 200 mm of water reach 2 m up the slope.
    assert editor.type("floors/f/areas/a/name", "Taller").load("width") == ["2"]
    assert editor.raw("checks/k/roof") == "Taller"
    assert marked_fields(editor.do("delete", "floors/f/areas/a")) == {"checks/k/roof"}


def test_with_no_ridge_it_asks_for_no_roof(signed_in, user):
    source = ponding(signed_in, user, ridge=None, purlin_spacing=None).open().source
    assert 'name="checks/k/depth"' in source
    assert 'name="checks/k/roof"' not in source


def test_the_five_codes_are_compared_on_a_shed(signed_in, user):
    # Peru's wind does not go with it to the other codes.
    shed_with_wind = store.create(user, shed())
    signed_in.cookies["django_language"] = "en"
    assert "No wind acts on this roof" in signed_in.get(reverse("projects:comparison", args=[shed_with_wind.pk])).text
