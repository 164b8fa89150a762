import django.db.models.deletion
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0004_change_status"),
        ("reports", "0001_initial"),
    ]

    operations = [
        migrations.AddField(
            model_name="memo",
            name="started",
            field=models.DateTimeField(db_index=True, null=True),
        ),
        migrations.AlterField(
            model_name="memo",
            name="failure",
            field=models.CharField(
                blank=True,
                choices=[
                    ("cancelled", "It was cancelled."),
                    ("interrupted", "It was interrupted twice. The server may have stopped or run out of memory."),
                    ("too_long", "It took longer than this server allows. Try again, or ask for the summary depth."),
                    ("memory", "The server ran out of memory. Try again, or ask for the summary depth."),
                    ("drift", "Today's engine does not give this revision's numbers. Make a new revision."),
                    ("refused", "Today's engine cannot calculate this draft. Open the project to see why."),
                    ("outdated", "The review or the earlier issues changed while it waited. Prepare it again."),
                    ("fault", "Cargas met an unexpected error. The details are in the server's log."),
                ],
                max_length=12,
            ),
        ),
        migrations.AlterField(
            model_name="memo",
            name="project",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="%(class)ss", to="projects.project"
            ),
        ),
        migrations.AlterField(
            model_name="memo",
            name="stage",
            field=models.CharField(blank=True, max_length=12),
        ),
    ]
