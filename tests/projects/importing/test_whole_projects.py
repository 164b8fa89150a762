"""Project files and memos."""

import json
from datetime import date, timedelta

import pytest
from django.utils import timezone

import loads
from projects import store
from projects.importing import receiving, uploads
from projects.models import Import, Project
from reports.heading import Heading
from reports.memo import memo_pdf
from reports.verifying import isolation
from tests import alterations
from tests.accounts import client_for
from tests.alterations import holding, sign, signed, updated
from tests.documents import one_area
from tests.editor import building
from tests.projects.importing.importer import Importer

FILE = json.dumps(building(name="Ñandú"), ensure_ascii=False)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_a_project_file_is_known_by_its_content_and_waits_for_confirmation(importer, encoding):
    page = importer.upload(f"\r\n {FILE}".encode(encoding), "hoja.xlsx")
    assert "Project name Ñandú Code Peru" in page.text
    assert not Project.objects.exists()
    assert "The import is done." in importer.confirm().text
    assert store.load(Project.objects.get())["floors"] == building()["floors"]


def test_a_project_file_never_goes_into_another_project(importer, project):
    assert "Import a new project" in importer.upload(FILE.encode(), project=project).text
    importer.confirm()
    project.refresh_from_db()
    assert (project.version, Project.objects.count()) == (1, 2)


@pytest.mark.both_databases
def test_confirming_twice_makes_one_project(importer):
    importer.upload(FILE.encode())
    preview = importer.url
    importer.confirm()
    importer.post({"do": "confirm"}, preview)
    assert importer.url == Project.objects.get().get_absolute_url()
    assert not Import.objects.get().content


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b'{"format": 1,', "not valid JSON at line 1"),
        (FILE.replace("floors", "flors").encode(), "The key “flors” is unknown"),
        (FILE.replace('"roof", "name"', '"roof", "roof_type": NaN, "name"').encode(), "Area “A” › roof_type:"),
        (b'{"a":' * 100_000, "nested"),
        (b"%PDF-1.7 and no more", "damaged"),
    ],
    ids=range(5),
)
@pytest.mark.both_databases
def test_a_bad_file_is_refused_with_its_name_and_cause(importer, content, cause):
    page = importer.upload(content, "<i>obra.json")
    assert "“<i>obra.json” cannot be imported." in page.text
    assert cause in page.text
    assert not Import.objects.exists()


def test_an_oversized_upload_or_paste_is_turned_away_in_words(importer, monkeypatch, settings):
    settings.DATA_UPLOAD_MAX_MEMORY_SIZE = 1000
    assert "It is larger than" in importer.paste("a\tb\n" * 300).text
    assert importer.status == 413
    monkeypatch.setattr(uploads, "LARGEST_REQUEST", 1000)
    assert "It is larger than" in importer.upload(b"a" * 1001).text
    assert importer.status == 413


def test_importing_needs_the_csrf_token(importer):
    importer.client.handler.enforce_csrf_checks = True
    importer.upload(FILE.encode())
    assert importer.status == 403


def test_a_memo_recreates_its_project(importer, project):
    document = store.load(project)
    page = importer.upload(sign(memo_pdf(loads.calculate(document), Heading(date(2026, 3, 1)))), "memoria")
    assert "Is it intact? Yes" in page.text
    assert "Does it recompute? Yes" in page.text
    assert "does not pass" not in page.text
    importer.confirm()
    assert store.load(Project.objects.get(pk__gt=project.pk)) == document


@pytest.mark.parametrize(
    ("make", "finding"),
    [
        (lambda: updated(signed(), alterations.replace_attachment), "Is it intact? No."),
        (alterations.unsigned, "The PDF has no digital signature"),
        (
            lambda: sign(holding(project=one_area(area="90 m^2"), results=alterations.results())),
            "Does it recompute? No",
        ),
    ],
)
def test_a_doubtful_memo_says_so_before_it_is_imported(importer, make, finding):
    page = importer.upload(make())
    assert "This memo does not pass verification." in page.text
    assert finding in page.text
    assert not Project.objects.exists()
    importer.confirm()
    assert Project.objects.get().name == "Los Olivos"


def test_a_pdf_with_no_project_or_past_its_time_is_refused(importer, monkeypatch):
    assert "no attachment project.json" in importer.upload(holding(other={})).text
    monkeypatch.setattr(isolation, "FOR_A_VISITOR", isolation.Limits(seconds=0.01, memory=1 << 30))
    assert "more time or memory than is allowed" in importer.upload(signed()).text
    assert not Import.objects.exists()


def test_only_its_owner_sees_an_import_and_reviewers_make_none(importer, project, colleague, reviewer, stranger):
    importer.upload(FILE.encode())
    for other in (client_for(colleague), client_for(reviewer), stranger):
        assert other.get(importer.url).status_code == other.post(importer.url, {"do": "confirm"}).status_code == 404
    reviewing = Importer(client_for(reviewer))
    for into in (None, project):
        reviewing.upload(FILE.encode(), project=into)
        assert reviewing.status == 403
        assert b"/import/" not in reviewing.client.get(into.get_absolute_url() if into else "/").content
    type(reviewer).objects.update(role=reviewer.role)
    importer.confirm()
    assert (importer.status, Project.objects.count()) == (403, 1)


@pytest.mark.both_databases
def test_unfinished_imports_are_listed_discarded_and_pruned(importer):
    for number in range(receiving.KEPT_FOR_EACH_USER + 2):
        importer.upload(FILE.encode(), f"obra-{number}.json")
    importer.post({"do": "discard"})
    Import.objects.filter(file_name="obra-2.json").update(changed=timezone.now() - timedelta(days=8))
    assert importer.client.get(importer.start(None)).content.count(b"obra-") == 8
    assert set(Import.objects.values_list("file_name", flat=True)) == {f"obra-{n}.json" for n in range(3, 11)}
