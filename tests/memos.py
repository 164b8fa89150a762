"""Getting memos through the application's own pages."""

from django.urls import reverse

from projects.history.review import take_step
from projects.history.revisions import make_revision
from reports.models import Memo
from tests.accounts import client_for
from tests.poppler import pdftotext

SETTING = {"language": "es", "paper": "A4", "depth": "full"}


def approved(project, author, checker, name="A"):
    revision = make_revision(project, author, name, "Para licencia")
    take_step(revision, author, "submit")
    take_step(revision, checker, "approve")
    return revision


def prepared(revision, user, purpose="issue", **setting):
    reply = client_for(user).post(
        reverse("reports:of_revision", args=[revision.pk]), SETTING | setting | {"purpose": purpose}
    )
    memo = Memo.objects.filter(revision=revision).first()
    assert reply.url == memo.get_absolute_url()
    assert memo.state != "failed", memo.failure
    return memo


def sign(memo, user, **fields):
    reply = client_for(user, "en").post(
        reverse("reports:sign", args=[memo.pk]), {"method": "installation"} | fields, follow=True
    )
    memo.refresh_from_db()
    return reply


def issued(revision, user, **setting):
    memo = prepared(revision, user, **setting)
    sign(memo, user)
    assert memo.state == "issued"
    revision.refresh_from_db()
    return memo


def downloaded(memo, user):
    return client_for(user).get(reverse("reports:download", args=[memo.pk]))


def draft_of(editor, **setting):
    """The reply that holds a draft of the working copy."""
    url = reverse("reports:of_project", args=[editor.project.pk])
    page = editor.client.post(url, SETTING | setting | {"purpose": "draft"})
    return editor.client.get(f"{page.url}download/")


def text_of(reply, folder):
    """Also leaves the file in `folder`, as memo.pdf."""
    (folder / "memo.pdf").write_bytes(reply.content)
    return " ".join(pdftotext(folder / "memo.pdf").split())
