import json
import zlib
from datetime import timedelta

import pytest
from django.utils import timezone

from projects import store
from projects.firms.models import Firm, Invitation, PersonalToken, Role, User
from projects.history.review import take_step
from projects.history.revisions import make_revision
from projects.jobs.models import Payload
from projects.models import Import, LibraryBuildup, LibraryMaterial, Step
from reports.models import Memo, TrustedRoot
from tests.access.evidence import SECRET
from tests.drawings import photograph
from tests.editor import Editor, building


@pytest.fixture
def rows(firm, user, colleague, reviewer, signed_in):
    """One of each thing that a firm owns, all with `SECRET` in their names."""
    Firm.objects.filter(pk=firm.pk).update(name=SECRET, logo=photograph() + SECRET.encode())
    User.objects.filter(pk=colleague.pk).update(full_name=SECRET)
    document = building("hn-choc-08", name=SECRET)
    document["buildups"][0]["name"] = SECRET
    # A store, so that the project has a placard.
    document["floors"][1]["areas"][0]["occupancy"] = "storage_light"
    for floor in document["floors"]:
        floor["areas"][0] |= {"name": SECRET, "buildup": SECRET}
    project = store.create(user, document)
    Editor(signed_in, project, "buildups/").do("to_library", "buildups/typical")
    revision = make_revision(project, user, "A", SECRET)
    for person, step in [(user, "submit"), (colleague, "approve"), (user, "issue")]:
        take_step(revision, person, step)
    memo = Memo.objects.create(project=project, revision=revision, is_draft=False, requested_by=user, state="issued")
    for number, signer in enumerate([user, colleague], 1):
        memo.files.create(number=number, content=SECRET.encode(), user=signer, user_name=SECRET, by_installation=True)
    file = dict.fromkeys(["title", "file_name"], SECRET) | {"content_type": "text/plain"}
    job = project.jobs.create(requested_by=colleague, project_version=1, state="ready", **file)
    Payload.objects.create(job=job, content=SECRET.encode())
    lines = json.dumps({"segments": [], "texts": [[SECRET, 0, 0, 1, 0]]})
    project.underlay_files.create(key="one", bounds=[0, 0, 1, 1], lines=zlib.compress(lines.encode()))
    soon = timezone.now() + timedelta(days=1)
    return {
        "projects": project,
        "revisions": revision,
        "memos": memo,
        "jobs": job,
        "links": revision.links.create(token_hash="1", recipient=SECRET, created_by=user, expires=soon),
        "people": reviewer,
        "tokens": PersonalToken.objects.create(user=colleague, name=SECRET, token_hash="1", times_removed=0),
        "imports": Import.objects.create(
            user=colleague, project=project, kind="paste", content=f"Piso\tUso\n{SECRET}\tVivienda".encode()
        ),
        "pictures": Import.objects.create(user=colleague, project=project, kind="picture", content=photograph()),
        "roots": TrustedRoot.objects.create(firm=firm, certificate=b"", name=SECRET, expires=soon.date()),
        "invitations": Invitation.objects.create(
            firm=firm, email=f"{SECRET}@example.com", role=Role.ENGINEER, token_hash="1", invited_by=user, expires=soon
        ),
        "materials": LibraryMaterial.objects.create(
            firm=firm, name=SECRET, per="volume", weight="1800 kgf/m^3", source=SECRET
        ),
        "buildups": LibraryBuildup.objects.get(),
        "steps": Step.objects.create(
            project=project,
            user=user,
            words={"en": SECRET, "es": SECRET},
            patch={"entries": [["", "floors", [{"id": "gone", "name": SECRET}], []]], "names": {}, "premises": {}},
        ),
    }


@pytest.fixture
def outsider(db):
    """An engineer of another firm."""
    return User.objects.create_user("luis@example.org", full_name="Luis", firm=Firm.objects.create(name="Otra"))
