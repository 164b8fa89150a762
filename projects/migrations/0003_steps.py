from typing import Any

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

import projects.models.fields


def deletions_to_steps(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    steps: Any = apps.get_model("projects", "Step").objects.using(schema_editor.connection.alias)
    for step in steps.iterator():
        others, name = [""] * step.position, step.item.get("name", "")
        entry = [step.parent, step.kind, [*others, step.item], others]
        step.patch = {"entries": [entry], "names": {}, "premises": {}}
        step.words = {"en": f"Deleted: {name}.", "es": f"Se eliminó: {name}."}
        step.save()
    # PostgreSQL alters no table whose deferred checks are pending.
    schema_editor.connection.check_constraints()


class Migration(migrations.Migration):
    dependencies = [("projects", "0002_recheck")]

    operations = [
        migrations.AddField("project", "typical_floors", projects.models.fields.ExactJSONField(default=list)),
        migrations.RenameModel("Deletion", "Step"),
        migrations.AddField("step", "patch", projects.models.fields.ExactJSONField(default=dict)),
        migrations.AddField("step", "is_undone", models.BooleanField(default=False)),
        migrations.AddField("step", "words", projects.models.fields.ExactJSONField(default=dict)),
        migrations.AddField("step", "burst", models.CharField(blank=True, max_length=64)),
        migrations.AddField("step", "is_announced", models.BooleanField(default=False)),
        migrations.AddField("step", "weights", projects.models.fields.ExactJSONField(default=dict)),
        migrations.RunPython(deletions_to_steps),
        *(migrations.RemoveField("step", name) for name in ("parent", "kind", "position", "item")),
    ]
