"""Who may use each route. A route that is missing here fails the tests."""

from dataclasses import dataclass, field

from projects.firms.access import Right

READ, REVIEW, EDIT, ADMINISTER = Right
# Needs no account. Where its address holds a secret, that is what grants access.
PUBLIC = "public"


@dataclass(frozen=True)
class Policy:
    """The right that each method needs, or None where it is not allowed, and a form that somebody would send."""

    get: Right | str | None
    post: Right | str | None = None
    form: dict = field(default_factory=dict)
    query: dict = field(default_factory=dict)


_EDITOR = Policy(READ, EDIT, {"submission": '{"action": {"do": "add", "kind": "floors"}}'})
_MEMO = {"language": "es", "paper": "A4", "depth": "summary", "purpose": "issue", "name": "Z", "reason": "Otra"}
_PASTED = {"pasted": "Piso\tUso\tÁrea (m2)\nPiso 1\tVivienda\t100"}
_TABS = (
    "floors",
    "buildups",
    "plan",
    "members",
    "checks",
    "combinations",
    "foundation",
    "shears",
    "roofs",
    "comparison",
    "settings",
    "building",
)

POLICIES = {
    "set_language": Policy(PUBLIC, PUBLIC),
    "firms:login": Policy(PUBLIC, PUBLIC),
    "firms:logout": Policy(None, PUBLIC),
    "firms:first_start": Policy(PUBLIC, PUBLIC),
    "firms:join": Policy(PUBLIC, PUBLIC),
    "firms:forgotten_password": Policy(PUBLIC, PUBLIC),
    "firms:reset_password": Policy(PUBLIC, PUBLIC),
    "firms:profile": Policy(READ, READ),
    "firms:change_password": Policy(READ, READ),
    "firms:tokens": Policy(READ, READ, {"name": "Excel"}),
    "firms:revoke_token": Policy(None, READ),
    "firms:people": Policy(ADMINISTER, ADMINISTER, {"email": "eva@example.com", "role": "administrator"}),
    "firms:person": Policy(ADMINISTER, ADMINISTER, {"step": "role", "role": "administrator"}),
    "firms:revoke_invitation": Policy(None, ADMINISTER),
    "firms:firm": Policy(ADMINISTER, ADMINISTER, {"name": "Otro nombre"}),
    "firms:logo": Policy(READ),
    "firms:remove_logo": Policy(None, ADMINISTER),
    "firms:remove_template": Policy(None, ADMINISTER),
    **{f"projects:{tab}": _EDITOR for tab in _TABS},
    "projects:list": Policy(READ, EDIT, {"name": "Casa", "code": "pe-e020", "storeys": 1, "use": "dwelling"}),
    "projects:sample": Policy(None, EDIT, {"code": "hn-choc-08"}),
    "projects:duplicate": Policy(None, EDIT),
    "projects:status": Policy(None, EDIT, {"status": "binned"}),
    "projects:destroy": Policy(ADMINISTER, ADMINISTER, {"confirmed": "1"}),
    "projects:revisions": Policy(READ, EDIT, {"name": "Z", "reason": "Otra"}),
    "projects:changes": Policy(READ),
    "projects:compare": Policy(READ),
    "projects:trend": Policy(READ),
    "projects:revision": Policy(READ, EDIT, {"step": "withdraw", "text": "Un error"}),
    "projects:affected": Policy(READ),
    "projects:recheck": Policy(READ),
    "projects:restore": Policy(None, EDIT),
    "projects:share": Policy(None, EDIT, {"recipient": "Municipalidad", "days": 30}),
    "projects:revoke": Policy(None, EDIT),
    "projects:shared": Policy(PUBLIC),
    "projects:import": Policy(EDIT, EDIT, _PASTED),
    "projects:import_into": Policy(EDIT, EDIT, _PASTED),
    "projects:import_preview": Policy(EDIT, EDIT, {"do": "discard"}),
    "projects:import_picture": Policy(EDIT),
    "projects:underlay": Policy(READ),
    "projects:import_template": Policy(READ, query={"code": "pe-e020"}),
    **{f"projects:export{kind}": Policy(READ) for kind in ("", "_json", "_workbook", "_e2k", "_s2k", "_dxf", "_docx")},
    "projects:curve": Policy(READ),
    "projects:options": Policy(READ),
    "projects:library:materials": Policy(READ, EDIT),
    "projects:library:material": Policy(EDIT, EDIT, {"delete": ""}),
    "projects:library:buildups": Policy(READ),
    "projects:library:buildup": Policy(EDIT, EDIT, {"delete": ""}),
    "projects:reference:search": Policy(READ),
    "projects:reference:live_load": Policy(READ),
    "projects:reference:check": Policy(READ),
    **{f"jobs:{name}": Policy(READ) for name in ("job", "progress", "download")},
    # Of one's own job. Who may touch a colleague's is tested with the jobs.
    **{f"jobs:{name}": Policy(None, READ) for name in ("cancel", "retry")},
    "reports:of_project": Policy(READ, EDIT, _MEMO),
    "reports:of_revision": Policy(None, EDIT, _MEMO),
    "reports:placards": Policy(READ),
    "reports:memo": Policy(READ),
    "reports:download": Policy(READ),
    "reports:progress": Policy(READ),
    "reports:retry": Policy(None, EDIT),
    "reports:cancel": Policy(None, EDIT),
    "reports:credentials": Policy(None, EDIT, {"licence": "CIP 1"}),
    "reports:sign": Policy(None, REVIEW, {"method": "installation"}),
    "reports:shared": Policy(PUBLIC),
    "reports:verify": Policy(PUBLIC, PUBLIC),
    "reports:verify_code": Policy(PUBLIC, PUBLIC),
    "reports:roots": Policy(ADMINISTER, ADMINISTER),
    "reports:remove_root": Policy(None, ADMINISTER),
}

# The API's, with the one method of each.
API_POLICIES = {
    "api:openapi": ("GET", PUBLIC),
    "api:docs": ("GET", PUBLIC),
    "api:calculate": ("POST", READ),
    "api:list_codes": ("GET", READ),
    **{f"api:list_{table}": ("GET", READ) for table in ("occupancies", "materials", "combinations", "checks")},
    "api:list_projects": ("GET", READ),
    "api:create_project": ("POST", EDIT),
    "api:read_project": ("GET", READ),
    "api:replace_project": ("PUT", EDIT),
    "api:read_results": ("GET", READ),
    "api:list_revisions": ("GET", READ),
    "api:read_revision": ("GET", READ),
    "api:list_project_memos": ("GET", READ),
    "api:list_revision_memos": ("GET", READ),
    "api:download_memo": ("GET", READ),
    "api:export_project": ("GET", READ),
    "api:export_revision": ("GET", READ),
}
