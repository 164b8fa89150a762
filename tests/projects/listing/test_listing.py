import re

import pytest

from loads import calculate
from loads.messages import RefusalError
from loads.rules import all_codes
from projects import store
from projects.listing.starting import NewProjectForm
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


def as_shown(start, **typed):
    """What a browser sends when only the name, the code and `typed` were touched."""
    initial = {name: field.initial or "" for name, field in NewProjectForm.base_fields.items()}
    return initial | {"name": "Torre", "code": "pe-e020", "use": "dwelling", "start": start} | typed


def started(client, form):
    response = client.post("/", form, follow=True)
    project = Project.objects.get()
    assert response.redirect_chain == [(f"/projects/{project.pk}/plan/", 302)]
    return project, store.load(project)


@pytest.mark.parametrize("code", all_codes())
def test_a_grid_opens_on_the_plan_with_loads_and_no_warning_that_could_be_spared(signed_in, code):
    _project, document = started(signed_in, as_shown("grid", code=code, altitude="2850"))
    results = calculate(document)
    # Three floors of 12 m × 10 m, on 4 × 3 columns.
    assert results.totals.area == pytest.approx(360)
    assert len(results.takedown.footings) == 12
    warnings = [str(notice.text) for notice in results.notices if notice.level == "warning"]
    # Bolivia's is about the code's edition, whatever the building.
    assert [text for text in warnings if "NBDS-2023" not in text] == []
    assert document["options"] == ({"altitude": "2850 m"} if code == "ec-nec-se-cg" else {})


def test_the_floors_under_the_roof_start_linked(signed_in):
    project, document = started(signed_in, as_shown("grid", storeys=4))
    assert project.typical_floors == [[floor["id"] for floor in document["floors"][1:]]]


@pytest.mark.parametrize(
    ("typed", "slab"),
    [({}, "x"), ({"x_spacings": "6 3"}, "y"), ({"ribs": "y"}, "y"), ({"code": "mx-ntc-2023", "ribs": "y"}, None)],
)
def test_ribs_span_as_chosen_and_a_solid_slab_is_left_alone(signed_in, typed, slab):
    assert started(signed_in, as_shown("grid", **typed))[1]["plan"].get("slab") == slab


@pytest.mark.parametrize(
    "typed", [{"x_spacings": ""}, {"y_spacings": "cinco"}, {"height": ""}, {"beam_section": "30"}, {"start": "other"}]
)
def test_a_grid_is_refused_at_the_field_that_is_wrong(signed_in, typed):
    assert signed_in.post("/", as_shown("grid") | typed).context["form"].errors.keys() == typed.keys()
    assert not Project.objects.exists()


def test_a_building_past_the_limits_is_refused_in_the_form(signed_in):
    response = signed_in.post("/", as_shown("grid", storeys=200, x_spacings="39x5", y_spacings="39x5"))
    assert "límite" in response.context["form"].non_field_errors()[0]
    assert not Project.objects.exists()


def test_what_the_chosen_start_hides_is_ignored(signed_in):
    _project, document = started(signed_in, as_shown("blank", x_spacings="cinco", area="mucha", altitude="alta"))
    assert document["plan"].keys() == {"column_section", "beam_section"}
    signed_in.post("/", as_shown("areas", area="80", beam_section="30"))
    assert not store.load(Project.objects.latest("pk")).get("plan")


@pytest.mark.parametrize("code", all_codes())
def test_a_blank_sheet_waits_for_its_slab_without_an_error(signed_in, code):
    project, document = started(signed_in, as_shown("blank", code=code))
    wall = next(each["name"] for each in all_codes()[code].tables.ready_buildups if each["use"] == "wall")
    assert document["buildups"][-1]["name"] == wall
    for page in ("plan/", "", "members/", "foundation/"):
        text = signed_in.get(f"/projects/{project.pk}/{page}").text
        assert 'id="awaiting"' in text
        assert 'id="problems"' not in text
    with pytest.raises(RefusalError):
        calculate(document)


def test_a_blank_sheet_shows_its_loads_per_square_metre_and_any_real_problem(signed_in, user):
    project, document = started(signed_in, as_shown("blank"))
    address = f"/projects/{project.pk}/floors/{document['floors'][1]['id']}/"
    # E.020, table 1: dwellings.
    assert re.search(r'data-load="L">.*?>200(\.0+)?<', signed_in.get(address).text)
    with store.changing(project, user) as changed:
        changed["plan"]["columns"] = [{"id": "c1", "name": "C1", "at": "0 0"}]
    assert 'id="problems"' not in signed_in.get(address).text
    with store.changing(project, user) as changed:
        del changed["floors"][0]["areas"][0]["occupancy"]
    assert 'id="problems"' in signed_in.get(address).text
