"""Another firm's ids, sent inside forms to addresses that are one's own."""

import pytest

from projects import store
from projects.history.revisions import make_revision
from projects.models import Project
from tests.access.evidence import SECRET, leaks, stored
from tests.accounts import client_for
from tests.editor import Editor, building


@pytest.fixture
def own(outsider, rows):
    editor = Editor(client_for(outsider), store.create(outsider, building()), "buildups/")
    make_revision(editor.project, outsider, "A", "Propia")
    return editor


@pytest.mark.parametrize(("action", "kind"), [("from_library", "buildups"), ("undo", "steps")])
def test_an_action_cannot_fetch_it(own, rows, action, kind):
    before = stored()
    assert SECRET not in own.do(action, value=str(rows[kind].pk)).source
    assert stored() == before


def test_saving_to_the_library_cannot_replace_it(own, rows):
    key = ("projects.LibraryBuildup", rows["buildups"].pk)
    before = stored()[key]
    own.do("to_library", "buildups/typical", value=str(rows["buildups"].pk))
    assert stored()[key] == before


def test_a_layer_cannot_take_its_material(own, rows):
    before = stored()
    page = own.type("buildups/typical/layers/slab/material", f"library:{rows['materials'].pk}")
    assert not page.acknowledgement["saved"]
    assert SECRET not in page.source
    assert stored() == before


@pytest.mark.parametrize("side", ["from", "to"])
def test_it_cannot_be_compared(own, rows, side):
    reply = own.client.get(f"/projects/{own.project.pk}/compare/", {side: rows["revisions"].pk})
    assert reply.status_code == 404
    assert not leaks(reply)


def test_a_form_cannot_choose_its_owner(own, rows, outsider, firm, user):
    foreign = {"firm": firm.pk, "firm_id": firm.pk, "project": rows["projects"].pk, "id": user.pk, "user": user.pk}
    foreign |= {"revision": rows["revisions"].pk, "role": "administrator", "checker": user.pk}
    forms = {
        "/": {"name": "Casa", "code": "pe-e020", "storeys": 1, "use": "dwelling"},
        "/profile/": {"full_name": "Luis Mejía", "email": outsider.email},
        f"/projects/{own.project.pk}/revisions/": {"name": "B", "reason": "Otra"},
    }
    for address, form in forms.items():
        assert own.client.post(address, form | foreign).status_code == 302
    outsider.refresh_from_db()
    assert (outsider.full_name, outsider.role) == ("Luis Mejía", "engineer")
    assert Project.objects.get(name="Casa").firm == outsider.firm != firm
    assert own.project.revisions.get(name="B").checker is None
    assert rows["projects"].revisions.count() == 1
