"""A small firm that has used everything that is stored. Import it once Django has started."""

import hashlib
from datetime import timedelta
from io import BytesIO
from typing import Any

import docx
import numpy
from django.contrib.auth.hashers import make_password
from django.utils import timezone
from PIL import Image

from loads.importing import Tracing
from loads.rules import root_of
from projects import store
from projects.editing.actions import Action
from projects.editor.submission import Submission, submit
from projects.firms import invitations, limiting, logo, passwords, personal_tokens, word_template
from projects.firms.models import Firm, Role, User, WordTemplate
from projects.firms.tokens import hashed, new_token
from projects.history.rechecking import recheck
from projects.history.review import take_step
from projects.history.revisions import make_revision
from projects.importing import receiving, underlays
from projects.models import LibraryMaterial, Project, Receipt, Revision
from reports import issuing, preparing
from reports.jobs import MEMOS
from reports.models import Memo, TrustedRoot
from reports.signing import installation_identity
from tools.releasing.documents import Document

PASSWORD = "solo-para-pruebas"
# So that no test starts failing on some date.
_FOR_EVER = timedelta(days=365 * 200)


def populate(documents: dict[str, Document]) -> dict[str, Any]:
    """Returns the secrets that open it, which the database holds only as hashes."""
    administrator, engineer, reviewer = _people()
    projects = {name: store.create(engineer, document) for name, document in documents.items()}
    _edit_and_review(projects["building"], engineer, reviewer)
    _trace(projects["free_plan"], engineer)
    Receipt.objects.create(project=projects["free_plan"], user=engineer, key="gesture-1", version=1)
    revision = _issue(projects["house"], engineer, reviewer)
    recheck(revision)
    shared = new_token()
    revision.links.create(
        token_hash=hashed(shared), recipient="Municipalidad", created_by=engineer, expires=timezone.now() + _FOR_EVER
    )
    _library(projects["building"])
    _trust(administrator)
    receiving.keep(receiving.from_paste("Piso\tÁrea\nPiso 1\t40 m2"), engineer, None)
    invitations.invite(administrator, "invitada@example.com", Role.REVIEWER)
    passwords.new_link(reviewer, administrator)
    limiting.count_password_try(administrator)
    return {"password": PASSWORD, "api_token": personal_tokens.make(administrator, "Pruebas"), "share_token": shared}


def _people() -> list[User]:
    picture = BytesIO()
    Image.new("RGB", (60, 20), "navy").save(picture, "PNG")
    png = logo.clean_png(BytesIO(picture.getvalue()))
    firm = Firm.objects.create(name="Oficina de Prueba", address="Av. Ejemplo 123, Puno", logo=png)
    template = BytesIO()
    docx.Document().save(template)
    WordTemplate.objects.create(
        firm=firm, name="Oficina.docx", content=word_template.clean_template(template.getvalue())
    )
    password = make_password(PASSWORD)
    return [
        User.objects.create(
            email=f"{role}@example.com",
            password=password,
            full_name=name,
            firm=firm,
            role=role,
            title="Ing. civil",
            licence=f"CIP 0000{number}",
            is_founder=role == Role.ADMINISTRATOR,
        )
        for number, (role, name) in enumerate(zip(Role, ["Ana Quispe", "Rosa Huamán", "Iván Soto"], strict=True))
    ]


def _edit_and_review(project: Project, author: User, checker: User) -> None:
    first = make_revision(project, author, "A", "Anteproyecto")
    take_step(first, author, "submit")
    take_step(first, checker, "comment", "¿Y la tabiquería?")
    take_step(first, checker, "return", "Revise los acabados.")
    with store.changing(project, author) as document:
        document["buildups"][0]["layers"][1]["load"] = "120 kgf/m^2"
        spare = root_of(document).items("members")[1].items("carries")[1].address
    submit(project, author, Submission(action=Action(do="delete", at=spare)))
    _approved(project, author, checker, "B")


def _trace(project: Project, user: User) -> None:
    """An underlay of one line."""
    tracing = Tracing(numpy.array([[0.0, 0.0, 6.0, 4.0]]), numpy.zeros((0, 2)))
    with store.changing(project, user) as document:
        files = [underlays.file_of(tracing)]
        document["plan"]["underlays"][0]["file"] = files[0].key
    underlays.keep(files, project, store.load(project))


def _approved(project: Project, author: User, checker: User, name: str) -> Revision:
    revision = make_revision(project, author, name, "Para licencia")
    take_step(revision, author, "submit")
    take_step(revision, checker, "approve")
    return revision


def _issue(project: Project, author: User, checker: User) -> Revision:
    revision = _approved(project, author, checker, "0")
    _rendered(project, None, author)
    memo = _rendered(project, revision, author)
    for person in (author, checker):
        issuing.sign(Memo.objects.get(pk=memo.pk), person, installation_identity())
    return revision


def _rendered(project: Project, revision: Revision | None, user: User) -> Memo:
    at = "https://cargas.example.com/v/"
    memo = preparing.request_memo(project, revision, user, at, is_draft=revision is None, depth=Memo.Depth.SUMMARY)
    MEMOS.run(memo)
    memo.refresh_from_db()
    if memo.state != Memo.State.READY:
        raise RuntimeError(f"The memo was not rendered: {memo.failure}")
    return memo


def _library(project: Project) -> None:
    LibraryMaterial.objects.create(
        firm=project.firm, name="Adobe de Puno", per="volume", weight="1600 kgf/m^3", source="Ensayo"
    )
    submit(project, project.created_by, Submission(action=Action(do="to_library", at="buildups/typical")))


def _trust(administrator: User) -> None:
    identity = installation_identity()
    der = identity.certificate.der
    TrustedRoot.objects.create(
        firm=administrator.firm,
        certificate=der,
        name=identity.name,
        sha256=hashlib.sha256(der).hexdigest(),
        expires=identity.certificate.ends.date(),
        added_by=administrator.full_name,
    )
