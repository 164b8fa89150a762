import django.db.models.deletion
import django.db.models.functions.datetime
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import projects.models.fields
import reports.models.memos


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("firms", "0001_initial"),
        ("projects", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Fingerprint",
            fields=[
                (
                    "of",
                    models.CharField(
                        choices=[("secret_key", "Secret Key"), ("signing_identity", "Signing Identity")],
                        max_length=20,
                        primary_key=True,
                        serialize=False,
                    ),
                ),
                ("digest", models.CharField(max_length=100)),
            ],
        ),
        migrations.CreateModel(
            name="Memo",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("document", projects.models.fields.ExactJSONField(null=True)),
                ("is_draft", models.BooleanField()),
                (
                    "language",
                    models.CharField(
                        choices=[("es", "Español"), ("en", "English")],
                        default="es",
                        max_length=2,
                        verbose_name="Language",
                    ),
                ),
                (
                    "paper",
                    models.CharField(
                        choices=[("A4", "A4"), ("letter", "Letter")], default="A4", max_length=8, verbose_name="Paper"
                    ),
                ),
                (
                    "depth",
                    models.CharField(
                        choices=[("full", "Full"), ("summary", "Summary")],
                        default="full",
                        max_length=8,
                        verbose_name="Depth",
                    ),
                ),
                ("code", models.CharField(default=reports.models.memos.new_code, max_length=16, unique=True)),
                ("verify_url", models.CharField(blank=True, max_length=500)),
                ("standing", projects.models.fields.ExactJSONField(default=dict)),
                ("requested", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("waiting", "Waiting"),
                            ("rendering", "Being prepared"),
                            ("failed", "Failed"),
                            ("ready", "Ready"),
                            ("issued", "Issued"),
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
                (
                    "stage",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("calculating", "Calculating the loads"),
                            ("composing", "Composing the document"),
                            ("laying_out", "Laying out page"),
                            ("numbering", "Settling the references on page"),
                            ("writing", "Writing the PDF"),
                        ],
                        max_length=12,
                    ),
                ),
                ("page", models.PositiveIntegerField(default=0)),
                (
                    "failure",
                    models.CharField(
                        blank=True,
                        choices=[
                            (
                                "interrupted",
                                "It was interrupted twice. The server may have stopped or run out of memory.",
                            ),
                            (
                                "too_long",
                                "It took longer than this server allows. Try again, or ask for the summary depth.",
                            ),
                            ("memory", "The server ran out of memory. Try again, or ask for the summary depth."),
                            ("drift", "Today's engine does not give this revision's numbers. Make a new revision."),
                            ("refused", "Today's engine cannot calculate this draft. Open the project to see why."),
                            ("outdated", "The review or the earlier issues changed while it waited. Prepare it again."),
                            ("fault", "Cargas met an unexpected error. The details are in the server's log."),
                        ],
                        max_length=12,
                    ),
                ),
                (
                    "project",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="memos", to="projects.project"
                    ),
                ),
                (
                    "requested_by",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "revision",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memos",
                        to="projects.revision",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Rendering",
            fields=[
                (
                    "memo",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        primary_key=True,
                        related_name="rendering",
                        serialize=False,
                        to="reports.memo",
                    ),
                ),
                ("content", models.BinaryField()),
            ],
        ),
        migrations.CreateModel(
            name="SignedFile",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveSmallIntegerField()),
                ("content", models.BinaryField()),
                ("sha256", models.CharField(db_index=True, max_length=64)),
                ("user_name", models.CharField(max_length=200)),
                ("certificate_name", models.TextField()),
                ("by_installation", models.BooleanField()),
                ("signed", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "memo",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="files", to="reports.memo"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
            },
        ),
        migrations.CreateModel(
            name="TrustedRoot",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("certificate", models.BinaryField()),
                ("name", models.TextField()),
                ("sha256", models.CharField(max_length=64)),
                ("expires", models.DateField()),
                ("added_by", models.CharField(max_length=200)),
                ("added", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "firm",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="firms.firm"),
                ),
            ],
            options={
                "ordering": ["name", "id"],
            },
        ),
        migrations.AddConstraint(
            model_name="memo",
            constraint=models.UniqueConstraint(
                condition=models.Q(("state", "issued")), fields=("revision",), name="one_issued_memo"
            ),
        ),
        migrations.AddConstraint(
            model_name="signedfile",
            constraint=models.UniqueConstraint(fields=("memo", "number"), name="signed_file_number_unique"),
        ),
        migrations.AddConstraint(
            model_name="trustedroot",
            constraint=models.UniqueConstraint(fields=("firm", "sha256"), name="trusted_root_unique"),
        ),
    ]
