import pytest

from projects.models import LibraryBuildup, LibraryMaterial
from tests.accounts import client_for
from tests.editor import Page

pytestmark = pytest.mark.both_databases

FORM = {"name": "Adobe", "unit": "volume-kgf", "weight": "1600", "source": "Ensayo"}


@pytest.fixture
def engineer(colleague):
    return client_for(colleague, "en")


@pytest.mark.parametrize(
    ("unit", "typed", "stored"),
    [
        ("volume-kgf", "1600", "1600 kgf/m^3"),
        ("volume-kgf", "16 kN/m3", "16 kN/m^3"),
        ("area-si", "1.1250", "1.1250 kN/m^2"),
    ],
)
def test_a_weight_keeps_its_unit_through_being_edited(engineer, unit, typed, stored):
    engineer.post("/library/", FORM | {"unit": unit, "weight": typed})
    url = f"/library/materials/{LibraryMaterial.objects.get().pk}/"
    assert engineer.post(url, engineer.get(url).context["form"].initial).status_code == 302
    assert LibraryMaterial.objects.get().weight == stored


@pytest.mark.parametrize(
    ("field", "text"),
    [
        *(("weight", text) for text in ("2.400", "1,100", "0", "-5", "2*9", "100 kg/m2")),
        ("source", " "),
        ("source", "a\x07"),
        ("name", "TÉJA"),
        ("unit", "x"),
    ],
)
def test_a_bad_field_is_named_and_the_rest_is_kept(engineer, tile, field, text):
    form = engineer.post("/library/", FORM | {field: text}).context["form"]
    assert list(form.errors) == [field]
    assert form[field].value() == text
    assert LibraryMaterial.objects.count() == 1


def test_a_stale_form_shows_the_other_value_before_replacing_it(engineer, brick):
    url = f"/library/materials/{brick.pk}/"
    engineer.post(url, FORM | {"weight": "1700", "version": 1})
    reply = engineer.post(url, FORM | {"version": 1})
    assert "Adobe, 1700 kgf/m³" in Page(reply.text).text
    assert LibraryMaterial.objects.get().weight == "1700 kgf/m^3"
    engineer.post(url, FORM | {"version": reply.context["form"]["version"].value()})
    assert LibraryMaterial.objects.get().weight == "1600 kgf/m^3"


def test_a_buildup_shows_its_layers_and_is_renamed_and_deleted(engineer, saved):
    url = f"/library/buildups/{saved.pk}/"
    text = Page(engineer.post(url, {"name": "Maciza"}, follow=True).text).text
    # 0.15 × 2400 = 360, and 360 + 100 = 460 kgf/m², which is 4.51 kN/m².
    assert "Maciza Layer kgf/m² kN/m² Losa 0.15 m 360.0 3.53 Acabados 100.0 0.98 Total 460.0 4.51" in text
    engineer.post(url, {"delete": ""})
    assert not LibraryBuildup.objects.exists()


def test_a_reviewer_only_reads_and_another_firm_finds_nothing(brick, saved, reviewer, stranger):
    reader = client_for(reviewer)
    for url, name in [("/library/", "Ladrillo &lt;b&gt;"), ("/library/buildups/", "Típico")]:
        main = reader.get(url).text.partition("<main>")[2]
        assert name in main
        assert "<form" not in main
        assert name not in stranger.get(url).text
    assert reader.post("/library/", FORM).status_code == 403
    for url in (f"/library/materials/{brick.pk}/", f"/library/buildups/{saved.pk}/"):
        for form in (FORM, {"delete": ""}):
            assert (reader.post(url, form).status_code, stranger.post(url, form).status_code) == (403, 404)


def test_a_form_cannot_name_another_firm_or_row(brick, stranger):
    stranger.post("/library/", FORM | {"firm": brick.firm_id, "id": brick.pk})
    assert [each.name for each in LibraryMaterial.objects.filter(firm=brick.firm)] == [brick.name]
