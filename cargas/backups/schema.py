"""The tables as they were after some migrations, which need not be all of this release's."""

from collections.abc import Collection

from django.conf import settings
from django.db import connection
from django.db.migrations import Migration
from django.db.migrations.loader import MigrationLoader
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState
from django.db.models import Model

Key = tuple[str, str]
Tables = dict[str, type[Model]]

# Earlier releases had this app.
_RETIRED = "django_tasks_database"
# Sessions, login attempts and jobs are passing. Content types, and Django's permissions that
# follow from them, are made again by migrating.
LEFT_OUT = frozenset({"sessions", "axes", "jobs", "contenttypes", "auth"})


def applied() -> set[Key]:
    return set(MigrationRecorder(connection).applied_migrations())


def unknown(keys: Collection[Key]) -> list[Key]:
    on_disk = MigrationLoader(None).disk_migrations
    known = {*on_disk, *(key for each in on_disk.values() for key in each.replaces)}
    return sorted(key for key in set(keys) - known if key[0] != _RETIRED)


def steps_to(keys: Collection[Key]) -> list[Migration]:
    """These migrations and those that they need, in order."""
    graph = MigrationLoader(None).graph
    reached = [
        key for key, each in graph.nodes.items() if key in keys or (each.replaces and set(each.replaces) <= set(keys))
    ]
    ordered = dict.fromkeys(step for key in sorted(reached) for step in graph.forwards_plan(key))
    return [graph.nodes[key] for key in ordered]


def all_tables(keys: Collection[Key]) -> Tables:
    state = ProjectState()
    for step in steps_to(keys):
        step.mutate_state(state, preserve=False)
    models = state.apps.get_models(include_auto_created=True)
    return {each._meta.db_table: each for each in models if each._meta.managed and not each._meta.proxy}


def kept_tables(keys: Collection[Key]) -> Tables:
    return {name: model for name, model in all_tables(keys).items() if model._meta.app_label not in LEFT_OUT}


def has_data(tables: Tables) -> bool:
    """Everything is made by somebody, except what merely starting a server writes."""
    people = [model for model in tables.values() if model._meta.label == settings.AUTH_USER_MODEL]
    return any(model._base_manager.exists() for model in people)
