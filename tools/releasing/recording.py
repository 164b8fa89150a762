"""What this release shows of the installation, which later ones must show too."""

import hashlib
from pathlib import Path
from typing import Any

from django.test import Client
from django.urls import reverse

from projects.firms.models import Firm, User
from projects.models import Change, LibraryBuildup, LibraryMaterial, Project, Remark, Revision
from reports.models import Rendering, SignedFile, TrustedRoot


def replies(token: str) -> dict[str, Any]:
    """The API's, by path."""
    client = Client(headers={"Authorization": f"Bearer {token}", "Host": "localhost"})
    paths = [
        "projects",
        *(f"projects/{each.pk}{end}" for each in Project.objects.all() for end in ("", "/revisions", "/memos")),
        *(f"revisions/{each.pk}" for each in Revision.objects.all()),
    ]
    found = {}
    for path in paths:
        reply = client.get(f"/api/v1/{path}")
        if reply.status_code != 200:
            raise RuntimeError(f"{path} answers {reply.status_code}")
        found[f"/api/v1/{path}"] = reply.json()
    return found


def pages(share_token: str) -> dict[str, list[str]]:
    """By path, some stored words that the page holds."""
    found = {
        reverse("firms:people"): [each.full_name for each in User.objects.all()],
        reverse("firms:tokens"): ["Pruebas"],
        reverse("projects:library:materials"): [each.name for each in LibraryMaterial.objects.all()],
        reverse("projects:library:buildups"): [each.name for each in LibraryBuildup.objects.all()],
        reverse("reports:roots"): [each.name for each in TrustedRoot.objects.all()],
        reverse("projects:shared", args=[share_token]): [Revision.objects.get(links__isnull=False).project.name],
    }
    for project in Project.objects.all():
        found[project.get_absolute_url()] = [project.name]
    for project in Project.objects.filter(revisions__isnull=False).distinct():
        authors = Change.objects.filter(project=project).values_list("user_name", flat=True)
        found[reverse("projects:changes", args=[project.pk])] = sorted(set(authors))
    for revision in Revision.objects.all():
        remarks = Remark.objects.filter(revision=revision).exclude(text="")
        found[revision.get_absolute_url()] = [revision.reason, *(each.text for each in remarks)]
    for file in SignedFile.objects.all():
        found.setdefault(f"/v/{file.memo.code}", []).append(file.user_name)
    return found


def downloads() -> dict[str, str]:
    """By path, the SHA-256."""
    files = {reverse("firms:logo"): Firm.objects.get().logo}
    files |= {reverse("reports:download", args=[each.memo_id]): each.content for each in Rendering.objects.all()}
    files |= {
        reverse("reports:download", args=[each.memo_id, each.number]): each.content for each in SignedFile.objects.all()
    }
    return {path: hashlib.sha256(content).hexdigest() for path, content in files.items()}


def countersigned() -> str:
    file = SignedFile.objects.get(number=2)
    return reverse("reports:download", args=[file.memo_id, file.number])


def migration_hashes(root: Path) -> dict[str, str]:
    """Read as text, since git may change the ends of lines."""
    packages = (root / name for name in ("cargas", "projects", "reports"))
    files = sorted(file for package in packages for file in package.glob("**/migrations/[0-9]*.py"))
    return {
        file.relative_to(root).as_posix(): hashlib.sha256(file.read_text("utf-8").encode()).hexdigest()
        for file in files
    }
