"""Between a project's rows and its document. Every change to a project goes through `changing`."""

import json
import marshal
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any, NamedTuple

from django.db import connection, transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from loads.document import FORMAT
from loads.messages import InvalidError, folded
from projects.editing.items import stored_form
from projects.editing.typical import Links, still_alike
from projects.firms.models import User
from projects.history import log
from projects.locking import unlocked
from projects.models import Area, Buildup, Floor, Member, Part, Project
from projects.models.working import LONGEST_SEARCH

Document = dict[str, Any]
_TABLES: Mapping[str, type[Part]] = {"buildups": Buildup, "floors": Floor, "members": Member}
_COLUMNS = ("name", "code", "units")


class _Row(NamedTuple):
    floor: str | None
    position: int
    name: str
    data: dict[str, Any]


def create(user: User, document: Document, links: Links | None = None) -> Project:
    """Raises `RefusalError` if the document's form or any value in it is wrong. It may be incomplete."""
    return insert(user, stored_form(document), links)


def insert(user: User, stored: Document, links: Links | None = None) -> Project:
    """For a transaction: `stored_form` calculates, so it comes before."""
    with transaction.atomic():
        columns = _project_columns(stored) | {"typical_floors": still_alike(links or [], stored)}
        project = Project.objects.create(firm=user.firm, created_by=user, **columns)
        _write_parts(project, {}, stored)
        log.record_creation(project, user)
    return project


def load(project: Project) -> Document:
    """The document at one version, which `project` is brought up to, even while somebody else is saving."""
    while True:
        document, version = _read(project), project.version
        if Project.objects.filter(pk=project.pk, version=version).exists():
            return document
        project.refresh_from_db()


def lock(project_id: int) -> None:
    """Until the end of the transaction, as `changing` does."""
    list(Project.objects.select_for_update().filter(pk=project_id).values_list("pk"))


@contextmanager
def changing(project: Project, user: User, *, is_import: bool = False, is_whole: bool = False) -> Iterator[Document]:
    """The current document, locked. What the block changes in it is saved, all or nothing.

    The block must be quick: see `projects.locking`. If it replaces the whole document, the log is worded unlocked.
    """
    with transaction.atomic():
        project.refresh_from_db(from_queryset=Project.objects.select_for_update())
        if not project.is_active:
            raise InvalidError(_("The project is archived or in the bin."))
        document, locked = _read(project), timezone.now()
        # The quickest deep copy.
        before = marshal.loads(marshal.dumps(document))
        links = json.dumps(project.typical_floors)
        yield document
        project.typical_floors = still_alike(project.typical_floors, document)
        if document == before:
            if json.dumps(project.typical_floors) != links:
                project.save(update_fields=["typical_floors"])
        else:
            between = log.entries_between
            entries = unlocked(between, before, document) if is_whole else between(before, document)
            for column, value in _project_columns(document).items():
                setattr(project, column, value)
            project.version += 1
            project.changed = timezone.now()
            project.save()
            _write_parts(project, before, document)
            if is_import:
                log.record_import(project, user, entries)
            else:
                log.record(project, user, entries, locked)


def _read(project: Project) -> Document:
    document = {"format": FORMAT, **{column: getattr(project, column) for column in _COLUMNS}, "options": {}}
    document |= project.data
    areas = defaultdict(list)
    for (floor, key, name, _text), data in _stored(project, Area, "floor_id"):
        areas[floor].append({"id": key, "name": name, **data})
    for kind, model in _TABLES.items():
        document[kind] = [
            {"id": key, "name": name, **data, **({"areas": areas[pk]} if model is Floor else {})}
            for (pk, key, name, _text), data in _stored(project, model, "id")
        ]
    return document


def _stored(project: Project, model: type[Part], column: str) -> Iterator[tuple[tuple[Any, ...], dict[str, Any]]]:
    """Each row, and its data. Every keystroke reads them all, so it skips the ORM and parses their JSON at once."""
    query = f'SELECT {column}, "key", name, data FROM {model._meta.db_table} WHERE project_id = %s ORDER BY position'
    with connection.cursor() as cursor:
        cursor.execute(query, [project.pk])
        rows = cursor.fetchall()
    return zip(rows, json.loads(f"[{','.join([row[3] for row in rows])}]"), strict=True)


def _project_columns(document: Document) -> dict[str, Any]:
    rest = {key: value for key, value in document.items() if key not in {"format", *_COLUMNS, *_TABLES}}
    mirrored = {column: document.get(column) or "" for column in ("number", "client", "place")}
    search = folded(" ".join([document["name"], *mirrored.values()]))[:LONGEST_SEARCH]
    return {column: document[column] for column in _COLUMNS} | mirrored | {"search": search, "data": rest}


def _write_parts(project: Project, before: Document, after: Document) -> None:
    for kind, model in _TABLES.items():
        if before.get(kind) != after.get(kind):
            _write(project, model, _rows(before.get(kind, [])), _rows(after.get(kind, [])))
    if before.get("floors") != after.get("floors"):
        old, new = (
            {floor["id"]: floor.get("areas", []) for floor in each.get("floors", [])} for each in (before, after)
        )
        changed = [key for key in new if old.get(key) != new[key]]
        _write(project, Area, *(_area_rows(areas, changed) for areas in (old, new)))


def _area_rows(areas: Mapping[str, list[dict[str, Any]]], floors: list[str]) -> dict[str, _Row]:
    return {key: row for floor in floors for key, row in _rows(areas.get(floor, []), floor).items()}


def _rows(items: list[dict[str, Any]], floor: str | None = None) -> dict[str, _Row]:
    return {
        item["id"]: _Row(
            floor, position, item["name"], {k: v for k, v in item.items() if k not in {"id", "name", "areas"}}
        )
        for position, item in enumerate(items)
    }


def _write(project: Project, model: type[Part], old: Mapping[str, _Row], new: Mapping[str, _Row]) -> None:
    rows = model._default_manager.filter(project=project)
    if gone := old.keys() - new.keys():
        rows.filter(key__in=gone).delete()
    added = {key: row for key, row in new.items() if key not in old or old[key].floor != row.floor}
    if moved := added.keys() & old.keys():
        rows.filter(key__in=moved).delete()
    changed = {key: row for key, row in new.items() if key not in added and row != old[key]}
    if len(changed) == 1:
        key, row = changed.popitem()
        rows.filter(key=key).update(position=row.position, name=row.name, data=row.data)
    # Many go in one statement, for the lock is held.
    written = added | changed
    floors = dict(Floor.objects.filter(project=project).values_list("key", "pk")) if written and model is Area else {}
    model._default_manager.bulk_create(
        (
            model(
                project=project,
                key=key,
                position=row.position,
                name=row.name,
                data=row.data,
                **({"floor_id": floors[row.floor]} if row.floor else {}),
            )
            for key, row in written.items()
        ),
        update_conflicts=True,
        unique_fields=["project", "key"],
        update_fields=["position", "name", "data"],
    )
