import hashlib
import html

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from django.urls import reverse

from projects.firms.models import Role, User
from projects.history.review import take_step
from reports.models import Memo, SignedFile, TrustedRoot
from reports.signing import installation_identity
from reports.verifying import uploads
from reports.verifying.screening import LARGEST_PDF
from tests import accounts, alterations
from tests.accounts import client_for
from tests.alterations import LEFT, RIGHT, holding, results, sign, signed, unsigned, updated
from tests.certificates import authority, cer, pem
from tests.documents import one_area
from tests.memos import approved, downloaded, issued, prepared
from tests.slowness import run_out_of_time

CODE = "01AB23CD45EF67GH"


@pytest.fixture
def visitor(db):
    client = Client()
    client.cookies["django_language"] = "en"
    return client


def issue(revision, user, pdf, code=CODE):
    """Quicker than rendering one."""
    take_step(revision, user, "issue")
    memo = revision.memos.create(project=revision.project, is_draft=False, requested_by=user, state="issued", code=code)
    store(memo, user, pdf)
    return memo


def store(memo, user, pdf):
    memo.files.create(
        number=memo.files.count() + 1,
        content=pdf,
        sha256=hashlib.sha256(pdf).hexdigest(),
        user=user,
        user_name=user.full_name,
        certificate_name=user.full_name,
        by_installation=False,
    )


@pytest.fixture
def memo(project, user, reviewer):
    return issue(approved(project, user, reviewer), user, signed())


def drop(client, pdf, address="/v/"):
    return html.unescape(client.post(address, {"file": SimpleUploadedFile("m.pdf", pdf)}).text)


def test_a_really_issued_memo_verifies_and_its_draft_does_not(visitor, project, user, reviewer):
    revision = approved(project, user, reviewer)
    draft = downloaded(prepared(revision, user, purpose="draft"), user).content
    memo = issued(revision, user)
    page = drop(visitor, downloaded(memo, user).content)
    for words in ("is the current memo", "the very file that was issued", "Integrity only", memo.printed_code):
        assert words in page
    assert project.name not in page
    assert "This file was not issued here." in drop(visitor, draft)
    assert SignedFile.objects.count() == 1


@pytest.mark.both_databases
def test_the_page_says_who_issued_it_and_nothing_of_the_project(visitor, memo):
    reply = visitor.get(f"/v/{CODE}")
    assert all(words in reply.text for words in (accounts.FIRM, accounts.FULL_NAME, "Current:"))
    assert not any(words in reply.text for words in (memo.project.name, memo.revision.reason))
    assert "noindex" in reply["X-Robots-Tag"]
    assert "no-store" in reply["Cache-Control"]


def test_it_says_superseded_and_withdrawn_without_the_reason(visitor, memo, user, reviewer):
    later = issue(approved(memo.project, user, reviewer, "B"), user, sign(unsigned()), "Z" * 16)
    page = visitor.get(f"/v/{CODE}").text
    assert "Superseded by a memo issued on" in page
    assert later.printed_code not in page
    take_step(memo.revision, user, "withdraw", "La losa estaba mal")
    page = drop(visitor, signed())
    assert "but the memo was withdrawn" in page
    assert "Withdrawn on" in page
    assert "losa" not in page


@pytest.mark.parametrize(
    "typed", ["01AB-23CD-45EF-67GH", " oiab 23cd 45ef 67gh ", "OLAB–23CD45EF67GH/", f"https://a.example/v/{CODE}"]
)
@pytest.mark.both_databases
def test_the_code_is_taken_as_people_type_it(visitor, memo, typed):
    assert visitor.get("/v/", {"code": typed}).url == "/v/01AB-23CD-45EF-67GH"
    assert accounts.FIRM in visitor.get(f"/v/{typed}").text


@pytest.mark.parametrize("typed", [CODE, "Z" * 16, CODE[:-1], "\0" * 16, "<b>é"])
@pytest.mark.both_databases
def test_a_memo_that_is_not_issued_answers_like_an_unknown_code(visitor, memo, typed):
    Memo.objects.update(state="ready")
    reply = visitor.get("/v/", {"code": typed})
    assert (reply.status_code, "No memo was issued here" in reply.text) == (404, True)
    assert accounts.FIRM not in reply.text
    assert "<b>é" not in reply.text


def test_a_forgery_with_a_valid_signature_plainly_fails(visitor, memo):
    forgery = sign(holding(project=one_area(), results=results(), code=CODE), installation_identity(), box=LEFT)
    page = drop(visitor, forgery, f"/v/{CODE}")
    assert "This file is not the memo that was issued under this code." in page
    assert "outcome yes" not in page


def test_another_memo_is_not_this_one(visitor, memo, user, reviewer):
    issue(approved(memo.project, user, reviewer, "B"), user, sign(unsigned()), "Z" * 16)
    page = drop(visitor, signed(), "/v/" + "Z" * 16)
    assert "another memo, whose code is 01AB-23CD-45EF-67GH" in page
    assert "outcome yes" not in page


def test_earlier_further_signed_and_painted_copies_are_told_apart(visitor, memo, reviewer):
    store(memo, reviewer, countersigned := sign(signed(), box=RIGHT))
    assert "an earlier copy" in drop(visitor, signed())
    assert "somebody added to it elsewhere" in drop(visitor, sign(countersigned))
    page = drop(visitor, sign(updated(countersigned, alterations.paint)))
    assert "with something else added" in page
    assert "does not pass" in page


def test_bad_files_are_answered_without_starting_a_process(visitor, monkeypatch):
    files = {"not a PDF": b"hola", "no digital signature": unsigned(), "cut short": signed()[:-2000]}
    monkeypatch.delattr("subprocess.run")
    for cause, content in files.items():
        assert cause in drop(visitor, content)
    assert "larger than 40 MB" in drop(visitor, bytes(LARGEST_PDF + 1))
    assert "larger than 40 MB" in drop(visitor, bytes(LARGEST_PDF + 100_000))
    assert visitor.post("/v/").status_code == 400


def test_only_a_few_are_verified_at_once_and_csrf_still_holds(visitor):
    with uploads.slots, uploads.slots:
        assert visitor.post("/v/").status_code == 503
        assert visitor.get("/v/").status_code == 200
    assert Client(enforce_csrf_checks=True).post("/v/").status_code == 403


def add_root(client, content):
    return client.post(reverse("reports:roots"), {"certificate": SimpleUploadedFile("raiz.cer", content)})


def test_the_roots_are_those_of_the_issuing_firm(visitor, memo, signed_in, stranger):
    User.objects.update(role=Role.ADMINISTRATOR)
    stranger.cookies["django_language"] = "en"
    add_root(stranger, cer(authority()))
    assert f"{accounts.FIRM} has added no trusted roots" in drop(stranger, signed())
    add_root(signed_in, pem(authority()))
    page = drop(visitor, signed())
    assert "Ana Quispe: trusted" in page
    assert f"those that {accounts.FIRM} has chosen" in page


@pytest.mark.both_databases
def test_only_the_firms_administrator_adds_and_removes_roots(signed_in, colleague, stranger):
    assert add_root(client_for(colleague), pem(authority())).status_code == 403
    assert add_root(signed_in, b"hola").status_code == 400
    for content in (pem(authority()), cer(authority())):
        add_root(signed_in, content)
    remove = reverse("reports:remove_root", args=[TrustedRoot.objects.get().pk])
    assert authority().name in signed_in.get(reverse("reports:roots")).text
    assert [client.post(remove).status_code for client in (client_for(colleague), stranger, signed_in)] == [
        403,
        404,
        302,
    ]
    assert not TrustedRoot.objects.exists()


@pytest.mark.parametrize(("answers", "words"), [(3, "Not recomputed now."), (0, "was not checked now")])
def test_a_busy_server_does_not_fail_a_genuine_memo(visitor, memo, monkeypatch, answers, words):
    pdf = signed() if answers else sign(signed())
    run_out_of_time(monkeypatch, answers)
    page = drop(visitor, pdf)
    assert words in page
    assert "No fault was found so far" in page
    assert "does not pass" not in page
