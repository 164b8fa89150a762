"""Each kind of job, through its pages."""

import io
from datetime import timedelta

import pytest
from django.utils import timezone
from python_calamine import CalamineWorkbook

from bench import tower
from loads.rules import all_codes
from projects import store
from projects.exporting.workbook import book
from projects.firms.models import Role, User
from projects.history import revisions
from projects.history.review import has_edits_by
from projects.history.revisions import make_revision
from projects.jobs import apart, queues, work
from projects.jobs.attempts import Attempt
from projects.jobs.models import Job
from projects.jobs.work import JOBS
from projects.listing import starting
from reports.models import Memo
from tests.accounts import client_for
from tests.editor import FINISH
from tests.memos import SETTING

pytestmark = pytest.mark.both_databases
NEW = {"name": "A", "reason": "Para <licencia>"}


@pytest.fixture
def ana(user):
    return client_for(user, "en")


def at(project, page):
    return f"/projects/{project.pk}/{page}"


def job_of(reply):
    job = Job.objects.first()
    assert reply.url == job.get_absolute_url()
    return job


def finished(client, reply):
    job = job_of(reply)
    assert "Waiting for its turn" in client.get(reply.url).text
    assert JOBS.run_next()
    assert client.get(f"{reply.url}progress/")["HX-Refresh"] == "true"
    return client.get(job.get_absolute_url(), follow=True)


def finish_in(document):
    return document["buildups"][0]["layers"][1]["load"]


def test_a_small_project_makes_no_job(ana, project, monkeypatch):
    monkeypatch.undo()
    assert ana.post(at(project, "revisions/"), NEW).url == (revision := project.revisions.get()).get_absolute_url()
    assert ana.get(at(project, "export/xlsx/")).content.startswith(b"PK")
    assert "The inputs are the same" in ana.get(at(project, "compare/")).text
    assert ana.post(f"/revisions/{revision.pk}/restore/").url == project.get_absolute_url()
    assert not Job.objects.exists()


def test_a_revision_holds_the_project_as_it_was_asked_for(ana, editor, project, user):
    editor.type(f"{FINISH}/load", "150")
    asked, version = store.load(project), project.version
    reply = ana.post(at(project, "revisions/"), NEW)
    editor.type(f"{FINISH}/load", "300")
    assert "Making revision A" in ana.get(at(project, "revisions/")).text
    assert 'id="stored-areas"' in finished(ana, reply).text
    revision = project.revisions.get()
    assert (revision.snapshot.content["document"], revision.project_version) == (asked, version)
    assert (revision.author, revision.reason) == (user, NEW["reason"])
    # The typing before it and after it are not one burst.
    assert list(project.changes.values_list("version", flat=True)) == [version + 1, version, 1]
    assert has_edits_by(revision, user.pk)


def test_a_double_click_makes_one_job_and_a_taken_name_none(ana, project):
    assert ana.post(at(project, "revisions/"), NEW).url == ana.post(at(project, "revisions/"), NEW).url
    JOBS.run_next()
    assert "already a revision named" in ana.post(at(project, "revisions/"), NEW).text
    assert Job.objects.count() == 1


def test_a_refusal_names_its_place_and_keeps_the_reason(ana, project, user):
    with store.changing(project, user) as document:
        del document["floors"][0]["areas"][0]["area"]
    page = finished(ana, ana.post(at(project, "revisions/"), NEW)).text
    assert "Floor “Azotea” › Area “A” › Area" in page
    assert "Para &lt;licencia&gt;" in page
    assert "Failed" in ana.get(at(project, "revisions/")).text
    assert not project.revisions.exists()


def test_an_older_state_never_becomes_the_newest_revision(ana, editor, project, user):
    reply = ana.post(at(project, "revisions/"), NEW)
    editor.type(f"{FINISH}/load", "300")
    make_revision(project, user, "B", "Después")
    assert "Revision B, of a later state" in finished(ana, reply).text
    assert project.revisions.get().name == "B"


def test_a_role_that_was_lowered_meanwhile_counts(ana, project):
    reply = ana.post(at(project, "revisions/"), NEW)
    User.objects.update(role=Role.REVIEWER)
    assert "Your role does not allow this" in finished(ana, reply).text
    assert not project.revisions.exists()


def test_issuing_goes_on_from_the_revision_to_its_memo(ana, project):
    page = finished(ana, ana.post(at(project, "memo/"), SETTING | NEW | {"purpose": "issue"}))
    memo = Memo.objects.get(state="waiting", is_draft=False, revision__name="A")
    assert page.redirect_chain == [(memo.get_absolute_url(), 302)]
    assert memo.verify_url == f"http://testserver/v/{memo.code}"


def test_restoring_puts_aside_what_was_typed_while_it_waited(ana, editor, project, user):
    revision = make_revision(project, user, "A", "Obra")
    reply = ana.post(f"/revisions/{revision.pk}/restore/")
    editor.type(f"{FINISH}/load", "300")
    assert "What was there is kept as revision ~2" in finished(ana, reply).text
    assert finish_in(project.revisions.first().snapshot.document) == "300 kgf/m^2"
    assert finish_in(store.load(project)) == finish_in(revision.snapshot.document) != "300 kgf/m^2"


@pytest.mark.parametrize("edits", [1, 9])
def test_restoring_loses_no_edit_that_is_made_as_it_calculates(ana, project, user, colleague, monkeypatch, edits):
    revision, freeze, loads = make_revision(project, user, "A", "Obra"), revisions.freeze, []

    def edit():
        loads.append(f"{300 + len(loads)} kgf/m^2")
        with store.changing(project, colleague) as document:
            document["buildups"][0]["layers"][1]["load"] = loads[-1]

    def freeze_as_somebody_types(document):
        if len(loads) <= edits:
            edit()
        return freeze(document)

    edit()
    monkeypatch.setattr(revisions, "freeze", freeze_as_somebody_types)
    page = finished(ana, ana.post(f"/revisions/{revision.pk}/restore/")).text
    if edits == 1:
        assert finish_in(project.revisions.get(state="kept").snapshot.document) == loads[-1]
    else:
        assert "somebody is editing the project" in page
        assert (finish_in(store.load(project)), project.revisions.count()) == (loads[-1], 1)


@pytest.mark.parametrize("extension", ["e2k", "s2k", "xlsx", "dxf"])
def test_a_file_is_the_one_that_a_request_gives(ana, editor, project, monkeypatch, extension):
    with monkeypatch.context() as patch:
        patch.setattr(apart, "LARGE_PROJECT", 10_000)
        direct = ana.get(at(project, f"export/{extension}/"))
    reply = ana.get(at(project, f"export/{extension}/"))
    assert ana.get(f"{reply.url}download/").status_code == 404
    editor.type(f"{FINISH}/load", "300")
    assert f"{reply.url}download/" in finished(ana, reply).text
    file = ana.get(f"{reply.url}download/")
    for header in ("Content-Type", "Content-Disposition"):
        assert file[header] == direct[header]

    def read(content):
        if extension == "dxf":
            # The rest has the time.
            return content.split(b"\nENTITIES\n")[1].partition(b"ENDSEC")[0]
        if extension != "xlsx":
            return content
        sheets = CalamineWorkbook.from_filelike(io.BytesIO(content))
        return [sheets.get_sheet_by_name(name).to_python() for name in sheets.sheet_names]

    assert read(file.content) == read(direct.content)


def test_a_file_is_made_again_only_for_another_project_or_language(ana, editor, project, user):
    first = ana.get(at(project, "export/e2k/")).url
    JOBS.run_next()
    assert ana.get(at(project, "export/e2k/")).url == first
    assert client_for(user, "es").get(at(project, "export/e2k/")).url != first
    editor.type(f"{FINISH}/load", "300")
    assert ana.get(at(project, "export/e2k/")).url != first


def test_an_export_that_cannot_be_made_says_why(ana, project, monkeypatch):
    monkeypatch.setattr(book, "MOST_ROWS", -1)
    assert "The workbook would have" in finished(ana, ana.get(at(project, "export/xlsx/"))).text
    assert (
        "Choose at least one set" in finished(ana, ana.get(at(project, "export/e2k/?self_weight=ours&chosen=1"))).text
    )


def test_a_comparison_is_shown_as_asked_and_says_when_it_is_out_of_date(ana, editor, project, user):
    make_revision(project, user, "A", "Obra")
    editor.type(f"{FINISH}/load", "321")
    page = finished(ana, ana.get(at(project, "compare/")))
    assert "321" in page.text
    assert 'id="outdated"' not in page.text
    editor.type(f"{FINISH}/load", "654")
    shown = page.redirect_chain[-1][0]
    again = ana.get(shown).text
    assert ("321" in again, "654 kgf" in again, 'id="outdated"' in again) == (True, False, True)
    # Another comparison's address does not show this one.
    assert job_of(ana.get(shown.replace("&job", "&member=C1&job"))).state == "waiting"


def test_work_that_is_cancelled_at_any_moment_writes_nothing_and_can_be_retried(ana, project, monkeypatch):
    job, summary = job_of(ana.post(at(project, "revisions/"), NEW)), revisions._summary
    address = job.get_absolute_url()

    def cancel_at_the_last(results):
        Attempt.current.beat()
        assert "Saving the results" in ana.get(address).text
        ana.post(f"{address}cancel/")
        return summary(results)

    with monkeypatch.context() as patch:
        patch.setattr(revisions, "_summary", cancel_at_the_last)
        JOBS.run_next()
    assert "It was cancelled" in ana.get(address).text
    assert not project.revisions.exists()
    finished(ana, ana.post(f"{address}retry/"))
    assert project.revisions.get().name == "A"


def test_an_engineer_may_cancel_a_colleagues_job_but_only_its_owner_retries_it(ana, project, colleague, reviewer):
    address = ana.get(at(project, "export/e2k/")).url
    assert client_for(reviewer).post(f"{address}cancel/").status_code == 403
    client_for(colleague).post(f"{address}cancel/")
    assert client_for(colleague).post(f"{address}retry/").status_code == 403
    assert Job.objects.get().is_cancelled


def test_a_file_expires_after_a_day_and_only_so_many_are_kept(ana, project, monkeypatch):
    addresses = [ana.get(at(project, f"export/e2k/?n={number}")).url for number in range(4)]
    for _job in range(3):
        JOBS.run_next()
    old, surplus, kept, waiting = Job.objects.order_by("pk")
    Job.objects.filter(pk__in=[old.pk, waiting.pk]).update(heartbeat=timezone.now() - timedelta(hours=25))
    assert [ana.get(f"{each}download/").status_code for each in addresses[:2]] == [404, 200]
    monkeypatch.setattr(work, "MOST_KEPT", 1)
    assert [work.discard_next() for _try in range(3)] == [True, True, False]
    assert list(Job.objects.all()) == [waiting, kept]
    assert not surplus.as_read().exists()


def test_a_person_has_only_so_many_waiting(ana, project, colleague, monkeypatch):
    monkeypatch.setattr(work, "MOST_PENDING", 1)
    job = job_of(ana.get(at(project, "export/e2k/")))
    refused = ana.get(at(project, "export/s2k/"))
    assert (refused.status_code, refused["Retry-After"]) == (429, "30")
    assert "too much work waiting" in refused.text
    job_of(client_for(colleague).get(at(project, "export/s2k/")))
    queues.cancel(job)
    job_of(ana.get(at(project, "export/s2k/")))


def test_no_sample_is_large_and_the_tower_is(user, monkeypatch):
    monkeypatch.undo()
    assert not any(apart.is_large(starting.sample(code), effort=3) for code in all_codes().values())
    assert apart.is_large(tower.on_plan())
    documents = starting.sample(all_codes()["pe-e020"]), tower.on_plan(8)
    made = [make_revision(store.create(user, each), user, "A", "Obra") for each in documents]
    assert [apart.is_large_revision(each) for each in made] == [False, True]
