"""The project list and a project's history, short and long."""

from collections.abc import Iterator
from functools import partial

from django.db import transaction

from bench import tower
from bench.report import Row, medians, ms
from bench.site import Site, lone_engineer
from bench.visitor import Visitor
from projects import store
from projects.history.revisions import make_revision
from projects.models import Project


def _firm_with(site: Site, projects: int, revisions: int) -> tuple[Visitor, Project]:
    user = lone_engineer()
    Project.objects.bulk_create(
        Project(firm=user.firm, created_by=user, name=f"Casa {n}", search=f"casa {n}", code="pe-e020", units="kgf")
        for n in range(projects - 1)
    )
    project = store.create(user, tower.typed(20) | {"floors": tower.typed()["floors"][:1], "members": []})
    with transaction.atomic():
        for number in range(revisions):
            with store.changing(project, user) as document:
                document["floors"][0]["height"] = f"{300 + number} cm"
            make_revision(project, user, str(number), "Cambio de altura")
    return site.visitor(user), project


def lists(site: Site) -> Iterator[Row]:
    firms = [_firm_with(site, 10, 10), _firm_with(site, 10_000, 500)]
    for title, path in {
        "The list of 10,000 projects": "/",
        "… searched": "/?q=casa+7",
        "… searched in vain, which reads the whole index": "/?q=puente",
        "The list of 500 revisions": "{}revisions/",
        "… their change log": "{}changes/",
    }.items():
        works = [partial(visitor.expect, 200, path.format(project.get_absolute_url())) for visitor, project in firms]
        short, long = medians(works, 40)
        yield Row(title, f"{ms(long)}, {long / short:.1f} times that of 10", "2 times", long <= 2 * short)
