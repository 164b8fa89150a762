"""Something to show on every page. `furnish` runs in a server's database, once first start is done."""

import json
from datetime import timedelta

from django.utils import timezone

from loads.rules import all_codes
from projects import store
from projects.editing.actions import Action
from projects.editor.submission import Submission, submit
from projects.firms import invitations, passwords, personal_tokens
from projects.firms.models import Role, User
from projects.firms.tokens import hashed, new_token
from projects.history.review import take_step
from projects.history.revisions import make_revision
from projects.importing import receiving
from projects.listing import starting
from projects.models import LibraryBuildup, LibraryMaterial
from reports import issuing, preparing
from reports.jobs import MEMOS
from reports.models import Memo
from reports.signing import installation_identity
from tests import accounts
from tests.documents import PERU
from tests.editor import building

REVIEWER = "ivan@example.com"
_PASTED = (
    "Nivel\tAmbiente\tUso\tÁrea (m2)\tCM (kg/m2)\tSobrecarga (kg/m2)\n"
    "Piso 1\tGerencia\tOficinas\t40,5\t550\t300\n"
    "Piso 1\tDormitorio\tViviendas\tdoce\t550\t200\n"
    "Total\t\t\t52,5\t\t\n"
)


def furnish():
    """Prints, as JSON, the id of a row for each word of the routes, and the secrets of the links."""
    ana = User.objects.get()
    ivan = User.objects.create_user(
        REVIEWER, accounts.PASSWORD, full_name="Iván Soto Villavicencio", firm=ana.firm, role=Role.REVIEWER
    )
    sample, typed = store.create(ana, starting.sample(all_codes()[PERU])), store.create(ana, _typed())
    submitted = _reviewed(sample, ana, ivan)

    issued = _memo(_approved(typed, ana, ivan, "A"), ana, is_rendered=True)
    issuing.sign(issued, ana, installation_identity())
    with store.changing(typed, ana) as document:
        document["buildups"][0]["layers"][1]["load"] = "120 kgf/m^2"
    approved = _approved(typed, ana, ivan, "B")
    failed, pending = _memo(approved, ana), _memo(approved, ana)
    tomorrow = timezone.now() + timedelta(days=1)
    Memo.objects.filter(pk=failed.pk).update(state="failed", failure="too_long")
    # With such a heartbeat the worker leaves it alone.
    Memo.objects.filter(pk=pending.pk).update(state="rendering", stage="laying_out", page=3, heartbeat=tomorrow)
    unsigned = _memo(approved, ana, is_rendered=True)

    shared = new_token()
    issued.revision.links.create(token_hash=hashed(shared), recipient="Municipalidad", created_by=ana, expires=tomorrow)
    submit(typed, ana, Submission(action=Action(do="to_library", at="buildups/typical")))
    material = LibraryMaterial.objects.create(
        firm=ana.firm, name="Adobe de Puno", per="volume", weight="1600 kgf/m^3", source="Ensayo de laboratorio"
    )
    pasted, whole = receiving.from_paste(_PASTED), receiving.from_file("casa.json", json.dumps(_typed()).encode())
    receiving.keep(pasted, ana, typed)
    receiving.keep(whole, ana, None)
    personal_tokens.make(ana, "Hoja de metrado")
    binned = store.create(ana, building(name="Ensayo"))
    binned.status = "binned"
    binned.save(update_fields=["status"])
    rows = {
        "projects": typed,
        "revisions": issued.revision,
        "memos": issued,
        "people": ivan,
        "imports": pasted,
        "materials": material,
        "buildups": LibraryBuildup.objects.get(),
        "sample": sample,
        "binned": binned,
        "empty": store.create(ana, building(name="Sin pisos", floors=[], buildups=[])),
        "submitted": submitted,
        "unsigned": unsigned,
        "failed": failed,
        "pending": pending,
        "whole": whole,
        "jobs": _job(typed, ana, state="rendering", stage="exporting", heartbeat=tomorrow),
        "refused": _job(typed, ana, state="failed", failure="refused", causes=["Falta el área."], note="Para licencia"),
        "exported": _job(typed, ana, state="ready", file_name="edificio-multifamiliar-los-olivos-de-san-isidro.xlsx"),
    }
    links = {
        "firms:join": invitations.invite(ana, "rosa.huaman@ingenieros.example.com", Role.ENGINEER)[1].path,
        "firms:reset_password": passwords.new_link(ivan, ana).path,
        "projects:shared": f"/shared/{shared}/",
        "reports:verify_code": f"/v/{issued.code}",
    }
    print(json.dumps({"ids": {word: row.pk for word, row in rows.items()}, "links": links}))


def _typed():
    carries = [
        {"kind": "tributary", "floor": "Azotea", "area": "A", "tributary": "20 m^2"},
        {"kind": "tributary", "floor": "Piso 1", "area": "A", "tributary": "22.5 m^2"},
        {"kind": "beam", "floor": "Piso 1", "section": "25x50", "length": "5 m", "unit_weight": "2400 kgf/m^3"},
        {"kind": "tank", "floor": "Azotea", "volume": "1 m^3", "empty_weight": "60 kgf"},
    ]
    return building(
        name="Edificio multifamiliar Los Olivos de San Isidro",
        client="Inmobiliaria del Sur",
        place="Lima",
        number="P-2026-014",
        options={"soil_pressure": "2 kgf/cm^2"},
        members=[{"name": "C1", "kind": "interior_column", "section": "30x50", "carries": carries}],
        combinations=[{"name": "Propia", "formula": "1.3D + 1.5(L + Lr)", "limit_state": "strength"}],
        checks=[{"name": "Baranda", "kind": "railing", "use": "general", "length": "2 m", "height": "1 m"}],
    )


def _reviewed(project, author, checker):
    """Returns the second revision, which waits for approval."""
    first = make_revision(project, author, "A", "Anteproyecto")
    take_step(first, author, "submit")
    take_step(first, checker, "comment", "¿Se consideró la tabiquería del segundo piso?")
    take_step(first, checker, "return", "Revise los acabados.")
    with store.changing(project, author) as document:
        document["buildups"][0]["layers"].append({"id": "more", "name": "Contrapiso", "load": "40 kgf/m^2"})
    second = make_revision(project, author, "B", "Acabados corregidos")
    take_step(second, author, "submit")
    return second


def _approved(project, author, checker, name):
    revision = make_revision(project, author, name, "Para licencia")
    take_step(revision, author, "submit")
    take_step(revision, checker, "approve")
    return revision


def _job(project, user, **fields):
    origin = f"/projects/{project.pk}/export/"
    return project.jobs.create(requested_by=user, project_version=1, title="Exportación", origin=origin, **fields)


def _memo(revision, user, *, is_rendered=False):
    memo = preparing.request_memo(revision.project, revision, user, is_draft=False, depth="summary")
    if is_rendered:
        MEMOS.run(memo)
        memo.refresh_from_db()
    return memo
