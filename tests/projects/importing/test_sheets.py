"""Spreadsheets and pasted cells, from the upload to the project."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from loads import as_json, calculate, importing
from projects import store
from projects.importing import confirming
from projects.models import Change, Import, Project
from tests.editor import FLAT

HEADER = "Nivel\tAmbiente\tUso\tÁrea (m2)\tCM (kg/m2)\n"
SHOP = HEADER + "Piso 1\tB\tOficinas\t40\t550\n"
SURCHARGE = "Nivel\tAmbiente\tUso\tÁrea (m2)\tCM (kg/m2)\tSobrecarga (kg/m2)\nPiso 1\tB\tOficinas\t40\t550\t300\n"
EMPTY = {"format": 1, "name": "Torre", "code": "pe-e020", "units": "kgf"}
HEADING = {"name": "Torre", "code": "pe-e020", "units": ""}


def loads_of(project):
    """D and L by floor and area. E.020 gives dwellings 200 kgf/m² and offices 250."""
    floors = as_json(calculate(store.load(project)))["floors"]
    return {(floor["name"], area["name"]): (area["D"], area["L"]) for floor in floors for area in floor["areas"]}


@pytest.mark.both_databases
def test_pasted_cells_are_shown_and_only_then_saved_as_one_entry_of_the_log(importer, editor, project):
    editor.type(f"{FLAT}/area", "90")
    page = importer.paste(SHOP + "Piso 1\tA\tViviendas\t120\t460\n", project)
    assert "Replaces an existing item" in page.text
    assert "from 90 m² to 120 m²" in page.text
    assert editor.raw(f"{FLAT}/area") == "90 m^2"
    importer.confirm()
    assert loads_of(project) == {("Azotea", "A"): (460, 0), ("Piso 1", "A"): (460, 200), ("Piso 1", "B"): (550, 250)}
    assert editor.raw(f"{FLAT}/area") == "120 m^2"
    editor.type(f"{FLAT}/area", "130")
    assert [change.kind for change in project.changes.all()] == ["edit", "import", "edit", "create"]
    assert b"Imported a spreadsheet." in importer.client.get(reverse("projects:changes", args=[project.pk])).content


def test_a_file_outlives_the_errors_in_a_new_projects_heading(importer):
    page = importer.upload(SHOP.replace("\t", ";").encode("cp1252"), "Metrado ñ.csv")
    assert page.value("name") == "Metrado ñ"
    assert "Choose the code" in page.text
    importer.post(HEADING | {"name": ""})
    assert "This field is required." in importer.confirm().text
    assert not Project.objects.exists()
    importer.confirm(name="Torre")
    project = Project.objects.get()
    assert (project.name, project.code, project.units) == ("Torre", "pe-e020", "kgf")
    assert loads_of(project) == {("Piso 1", "B"): (550, 250)}


@pytest.mark.parametrize(("answer", "loads"), [("Live load", (550, 300)), ("Added dead load", (850, 250))])
def test_a_question_holds_the_import_back_until_its_answer_has_been_previewed(importer, project, answer, loads):
    importer.paste(SURCHARGE, project)
    assert "First settle what is marked" in importer.confirm().text
    assert "Nothing was imported yet" in importer.confirm(**importer.radio(answer)).text
    assert ("Piso 1", "B") not in loads_of(project)
    importer.confirm()
    assert loads_of(project)["Piso 1", "B"] == loads


@pytest.mark.both_databases
def test_one_bad_row_saves_nothing_and_can_be_corrected_without_answering_again(importer, project):
    importer.paste(SURCHARGE + "Piso 1\tC\tOficinas\tmucho\t550\t300\n", project)
    importer.post(importer.radio("Live load"))
    page = importer.confirm()
    assert "Row 3, column D:" in page.text
    assert "Oficinas\tmucho" in page.source
    assert len(loads_of(project)) == 2
    assert "Choose a file, or paste" in importer.post({"do": "replace", "pasted": " "}).text
    importer.post({"do": "replace", "pasted": SURCHARGE + "Piso 1\tC\tOficinas\t10\t550\t300\n"})
    importer.confirm()
    assert loads_of(project)["Piso 1", "C"] == (550, 300)


def test_an_answer_is_not_applied_to_another_column_of_a_corrected_file(importer, project):
    importer.upload(SURCHARGE.encode(), project=project)
    importer.post(importer.radio("Added dead load"))
    other = SimpleUploadedFile("b.csv", SURCHARGE.replace("Sobrecarga", "CV").encode())
    importer.post({"do": "replace", "file": other})
    importer.confirm()
    assert loads_of(project)["Piso 1", "B"] == (550, 300)


@pytest.mark.both_databases
def test_a_project_that_changed_after_the_preview_is_previewed_again(importer, editor, project):
    importer.paste(SHOP, project)
    editor.type(f"{FLAT}/area", "90")
    assert "the project changed after that preview" in importer.confirm().text
    assert len(loads_of(project)) == 2
    importer.confirm()
    assert (len(loads_of(project)), editor.raw(f"{FLAT}/area")) == (3, "90 m^2")


@pytest.mark.both_databases
def test_a_change_just_before_the_lock_is_not_overwritten(importer, editor, project, monkeypatch):
    importer.paste(SHOP, project)
    confirm = confirming.confirm
    monkeypatch.setattr(confirming, "confirm", lambda *all_: editor.type(f"{FLAT}/area", "90") and confirm(*all_))
    assert "the project changed after that preview" in importer.confirm().text
    assert (len(loads_of(project)), editor.raw(f"{FLAT}/area")) == (2, "90 m^2")


def test_an_archived_project_takes_no_import(importer, project):
    importer.paste(SHOP, project)
    Project.objects.update(status="archived")
    assert "archived or in the bin" in importer.confirm().text
    assert not Change.objects.filter(kind="import").exists()


def test_a_column_can_be_given_another_meaning(importer, project):
    importer.paste(SURCHARGE.replace("Sobrecarga", "Equipos"), project)
    importer.post(importer.column("F", "Added dead load"))
    importer.confirm()
    assert loads_of(project)["Piso 1", "B"] == (850, 250)


def test_cells_with_no_header_are_given_their_columns(importer, project):
    page = importer.paste("Piso 1\tB\tOficinas\t40 m2\t550 kg/m2\nPiso 1\tC\tViviendas\t9 m2\t500 kg/m2\n", project)
    assert "What kind of table" in page.text
    assert "say what each column holds" in importer.post(importer.radio("Floors and areas")).text
    assert "Meaning of column F" not in importer.page.source
    meanings = ("Floor", "Name of the area", "Occupancy", "Size of the area", "Dead load")
    for letter, meaning in zip("ABCDE", meanings, strict=True):
        assert "row -1" not in importer.post(importer.column(letter, meaning)).text.lower()
    importer.confirm()
    assert [loads_of(project)["Piso 1", name] for name in "BC"] == [(550, 250), (500, 200)]


def test_an_answer_that_another_code_lacks_is_asked_again(importer):
    importer.paste(HEADER + "Piso 1\tB\tZzz\t40\t550\n")
    importer.post(HEADING)
    (question,) = importing.interpret(importing.sheets_pasted(HEADER + "Piso 1\tB\tZzz\t40\t550\n"), EMPTY).questions
    assert "Answer before" not in importer.post({f"answer:{question.key}": question.choices[-1].value}).text
    page = importer.post({"code": "mx-ntc-2023"})
    assert "Answer before importing" in page.text
    assert "Correct this" not in page.text


def test_a_long_preview_has_its_first_rows_and_every_row_with_a_problem(importer, project):
    rows = [f"Piso {n // 20}\tZona-{n}.\tOficinas\t{'x' if n == 400 else 10}\t550\n" for n in range(500)]
    page = importer.paste(HEADER + "".join(rows), project)
    assert [n for n in range(500) if f"Zona-{n}." in page.source.partition('id="sheet-1"')[0]] == [*range(30), 400]
    assert "Rows not shown: 469." in page.text
    last = importer.client.get(importer.url, {"rows": "all", "page": 3}).content.decode()
    last = last.partition('id="sheet-1"')[0]
    assert [n for n in range(500) if f"Zona-{n}." in last] == [*range(400, 500)]


@pytest.mark.both_databases
def test_a_paste_of_several_megabytes_is_taken(importer, project):
    importer.paste(SHOP + (" " * 30_000 + "\n") * 100, project)
    assert len(Import.objects.get().content) > 3_000_000


def test_users_text_stays_text(importer, project):
    page = importer.paste(SHOP.replace("\tB\t", "\t</textarea><script>\t"), project)
    assert "<script>" not in page.source
    importer.post({"answer:a\0": "b", "answer:b": "\0", "name": "a\0b"})
    assert Import.objects.values_list("answers", "heading").get() == ({}, {"name": "a b"})


def test_the_template_is_a_workbook_for_the_code(importer):
    url = reverse("projects:import_template")
    reply = importer.client.get(url, {"code": "mx-ntc-2023", "units": "si"})
    assert reply["Content-Disposition"] == 'attachment; filename="template-mx-ntc-2023.xlsx"'
    assert "kN/m" in str(importing.sheets_in(reply.content))
    assert importer.client.get(url, {"code": "xx"}).status_code == 404


@pytest.mark.parametrize(
    ("cells", "kind", "meanings", "part", "kept"),
    [
        ("Muro\tLadrillo\t250 kg/m2", "Build-ups", ("Build-up", "Layer", "Load"), "buildups", "'load': '250 kgf/m^2'"),
        ("C1\tPiso 1\t12 m2", "Members", ("Member", "Floor", "Tributary area"), "members", "'tributary': '12 m^2'"),
    ],
)
def test_cells_with_no_header_may_be_any_kind_of_table(importer, project, cells, kind, meanings, part, kept):
    importer.paste(cells, project)
    importer.post(importer.radio(kind))
    for letter, meaning in zip("ABC", meanings, strict=True):
        importer.post(importer.column(letter, meaning))
    importer.confirm()
    assert importer.url == reverse(f"projects:{part}", args=[project.pk])
    assert kept in str(store.load(project)[part][-1])
