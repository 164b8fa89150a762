import pytest

from loads import calculate
from loads.rules import all_codes
from projects import store
from projects.models import Project

pytestmark = pytest.mark.both_databases

FORM = {"name": "Torre", "code": "pe-e020", "storeys": "5", "use": "office", "area": "200", "height": "2,7"}


@pytest.mark.parametrize("code", all_codes())
def test_a_new_project_is_a_whole_building(signed_in, code):
    assert signed_in.post("/", FORM | {"code": code}, follow=True).status_code == 200
    results = calculate(store.load(Project.objects.get()))
    assert [floor.name for floor in results.floors] == ["Azotea", "Piso 4", "Piso 3", "Piso 2", "Piso 1"]
    assert (results.totals.area, results.floors[0].height) == (1000, 2.7)


def test_a_bad_field_is_named_and_the_rest_is_kept(signed_in):
    response = signed_in.post("/", FORM | {"code": "ec-nec-se-cg", "area": "2.400"})
    assert "2400" in response.context["form"].errors["area"][0]
    assert 'value="Torre"' in response.content.decode()
    assert not Project.objects.exists()


@pytest.mark.parametrize("code", all_codes())
def test_each_sample_is_one_click_away(signed_in, code):
    response = signed_in.post("/projects/sample/", {"code": code}, follow=True)
    assert response.context["project"].code == code
    assert not response.context["workspace"].problems


def test_a_firm_lists_only_its_own_projects(project, signed_in, stranger):
    assert [row.project for row in signed_in.get("/").context["found"].rows] == [project]
    assert not stranger.get("/").context["found"].rows


def test_client_place_and_number_go_into_the_document_if_given(signed_in):
    signed_in.post("/", FORM | {"client": " Ávila  S.A. ", "number": "24-017"})
    document = store.load(Project.objects.get())
    assert (document["client"], document.get("place"), document["number"]) == ("Ávila S.A.", None, "24-017")


@pytest.mark.parametrize(("kind", "name"), [("trapezoid", "lote trapezoidal"), ("house", "mampostería confinada")])
def test_so_is_each_kind_of_building(signed_in, kind, name):
    assert name in signed_in.post("/projects/sample/", {"kind": kind}, follow=True).text
