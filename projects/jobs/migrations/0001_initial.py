import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import projects.models.fields


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("projects", "0004_change_status"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Job",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("requested", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("rendering", "Being prepared"),
                            ("failed", "Failed"),
                            ("ready", "Ready"),
                        ],
                        db_index=True,
                        default="waiting",
                        max_length=12,
                    ),
                ),
                ("attempt", models.PositiveIntegerField(default=1)),
                ("resumed", models.BooleanField(default=False)),
                (
                    "heartbeat",
                    models.DateTimeField(db_default=django.db.models.functions.datetime.Now(), db_index=True),
                ),
                ("started", models.DateTimeField(db_index=True, null=True)),
                ("stage", models.CharField(blank=True, max_length=12)),
                ("page", models.PositiveIntegerField(default=0)),
                (
                    "failure",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("cancelled", "It was cancelled."),
                            (
                                "interrupted",
                                "It was interrupted twice. The server may have stopped or run out of memory.",
                            ),
                            ("too_long", "It took longer than this server allows."),
                            ("memory", "The server ran out of memory."),
                            ("refused", "It was refused:"),
                            ("fault", "Cargas met an unexpected error. The details are in the server's log."),
                        ],
                        max_length=12,
                    ),
                ),
                ("kind", models.CharField(max_length=20)),
                ("digest", models.CharField(max_length=64)),
                ("project_version", models.PositiveIntegerField()),
                ("language", models.CharField(max_length=2)),
                ("title", models.TextField()),
                ("note", models.TextField(blank=True)),
                ("origin", models.TextField()),
                ("url", models.TextField(blank=True)),
                ("message", models.TextField(blank=True)),
                ("file_name", models.TextField(blank=True)),
                ("content_type", models.TextField(blank=True)),
                ("causes", projects.models.fields.ExactJSONField(default=list)),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="projects.project"
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Payload",
            fields=[
                (
                    "job",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="payload",
                        serialize=False,
                        to="jobs.job",
                    ),
                ),
                ("arguments", models.BinaryField()),
                ("content", models.BinaryField(default=b"")),
            ],
        ),
        # Earlier releases called a worker to each memo through this table. The memos' own rows are now the queue.
        migrations.RunSQL("DROP TABLE IF EXISTS django_tasks_database_dbtaskresult", migrations.RunSQL.noop),
    ]
