from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("projects", "0003_steps"),
    ]

    operations = [
        migrations.AlterField(
            model_name="change",
            name="kind",
            field=models.CharField(
                choices=[
                    ("create", "Create"),
                    ("edit", "Edit"),
                    ("restore", "Restore"),
                    ("import", "Import"),
                    ("archive", "Archive"),
                    ("unarchive", "Unarchive"),
                    ("bin", "Bin"),
                    ("unbin", "Unbin"),
                ],
                default="edit",
                max_length=12,
            ),
        ),
    ]
