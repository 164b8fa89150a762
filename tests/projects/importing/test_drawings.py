import pytest
from django.urls import reverse

from projects import store
from projects.importing import underlays
from projects.listing.lifecycle import duplicate
from projects.models import Project, UnderlayFile
from tests.drawings import Sheet, photograph
from tests.editor import Editor

SCALED = {"answer:first": "50 250", "answer:second": "350 250", "answer:distance": "15"}


@pytest.fixture
def drawn(importer):
    sheet = Sheet().plan()
    sheet.line("MUEBLES", (1, 1), (2, 3))
    sheet.text('<script>alert("x")</script>', (3, 3))
    importer.upload(sheet.saved("cm"), "planta.dxf")
    importer.post({"code": "pe-e020"})
    assert "<script>alert" not in importer.page.source
    importer.confirm()
    return Project.objects.get()


def underlay_of(project):
    (item,) = store.load(project)["plan"]["underlays"]
    return item


def fetched(importer, project, part):
    return importer.client.get(reverse("projects:underlay", args=[project.pk, underlay_of(project)["file"], part]))


@pytest.mark.both_databases
def test_what_was_not_understood_is_kept_and_its_text_stays_text(importer, drawn):
    assert importer.url == reverse("projects:plan", args=[drawn.pk])
    assert [1, 1, 2, 3] in fetched(importer, drawn, "lines").json()["segments"]
    assert b"&lt;script&gt;alert" in fetched(importer, drawn, "drawn").content
    assert fetched(importer, drawn, "picture").status_code == 404


def test_only_the_layers_that_the_preview_showed_are_imported(importer):
    importer.upload(Sheet().plan().saved(), "planta.dxf")
    importer.post({"code": "pe-e020"})
    fewer = {"layers": "other", "layers:columns": ["COLUMNAS"]}
    assert "Nothing was imported yet" in importer.confirm(**fewer).text
    importer.confirm()
    assert "beams" not in store.load(Project.objects.get())["plan"]


def test_a_revised_drawing_replaces_its_underlay_and_is_undone(importer, drawn):
    before, revised = store.load(drawn), Sheet().plan(xs=(0, 5, 12))
    revised.line("MUEBLES", (1, 1), (2, 2))
    assert "The column C-2 has moved by 1 m." in importer.upload(revised.saved(), "b.dxf", drawn).text
    importer.confirm()
    assert (store.load(drawn)["plan"]["x_spacings"], underlay_of(drawn)["name"]) == ("5 7", "b.dxf")
    Editor(importer.client, drawn, "plan/").do("undo")
    assert store.load(drawn) == before
    assert fetched(importer, drawn, "lines").status_code == 200


def test_an_underlay_follows_the_origin_and_no_axis(importer, drawn):
    editor = Editor(importer.client, drawn, "plan/")
    editor.do("insert_axis", "plan", "A", "-2")
    assert underlay_of(drawn)["at"] == "2 0"
    editor.do("insert_axis", "plan", "B", "1")
    assert underlay_of(drawn)["at"] == "2 0"


def test_a_copy_of_a_project_has_its_underlays(importer, drawn):
    copy = duplicate(drawn, drawn.created_by)
    drawn.underlay_files.all().delete()
    assert fetched(importer, copy, "lines").status_code == 200
    assert "data-lines" not in Editor(importer.client, drawn, "plan/").open().source


def test_a_picture_goes_under_the_floors_that_are_chosen(importer, editor, project, monkeypatch):
    monkeypatch.setattr(underlays, "KEPT_UNUSED", 1)
    for distance in ("15", "16", "17"):
        importer.upload(photograph(), "foto.png", project)
        importer.post(SCALED | {"answer:plan1": "2", "answer:distance": distance})
        importer.confirm()
    assert underlay_of(project)["floor"] == "Piso 1"
    assert fetched(importer, project, "picture")["Content-Type"] == "image/png"
    assert UnderlayFile.objects.count() == 2


def test_a_dwg_is_refused_with_what_to_do(importer):
    assert "Save As" in importer.upload(b"AC1027\0\0\0\0\0\0", "planta.dwg").text
