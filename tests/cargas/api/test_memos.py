import hashlib

import pytest

from reports.models import Memo, Rendering
from tests.api import error_of
from tests.memos import approved, downloaded, prepared, sign

pytestmark = pytest.mark.both_databases


@pytest.mark.usefixtures("same_pdf")
def test_a_memo_is_served_only_once_signed_and_then_byte_for_byte(api, project, user, colleague):
    revision = approved(project, user, colleague)
    memo = prepared(revision, user, depth="summary")
    lists, pdf = [f"revisions/{revision.pk}/memos", f"projects/{project.pk}/memos"], f"memos/{memo.pk}/pdf"
    assert error_of(api.call("GET", pdf)) == (404, "not_found")
    assert not any(api.rows(path) for path in lists)

    for signers in ([user], [user, colleague]):
        sign(memo, signers[-1])
        reply = api.call("GET", pdf)
        assert reply["Content-Type"] == "application/pdf"
        assert reply.content == bytes(memo.files.last().content) == downloaded(memo, user).content
        for path in lists:
            listed = api.rows(path)[memo.pk]
            assert (listed["state"], listed["revision_id"]) == ("issued", revision.pk)
            assert [each["name"] for each in listed["signatures"]] == [each.full_name for each in signers]
            assert listed["signatures"][-1]["sha256"] == hashlib.sha256(reply.content).hexdigest()


@pytest.mark.parametrize("state", ["waiting", "rendering", "failed"])
def test_a_draft_is_served_once_it_is_finished(api, project, user, state):
    memo = Memo.objects.create(project=project, is_draft=True, requested_by=user, state=state)
    assert error_of(api.call("GET", f"memos/{memo.pk}/pdf")) == (404, "not_found")
    assert not api.rows(f"projects/{project.pk}/memos")

    Memo.objects.update(state="ready")
    Rendering.objects.create(memo=memo, content=b"%PDF-1.7 borrador")
    listed = api.rows(f"projects/{project.pk}/memos")[memo.pk]
    assert (listed["state"], listed["revision_id"], listed["signatures"]) == ("draft", None, [])
    assert api.call("GET", f"memos/{memo.pk}/pdf").content == b"%PDF-1.7 borrador"
