import django.db.models.deletion
import django.db.models.functions.text
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = []

    operations = [
        migrations.CreateModel(
            name="Firm",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200, verbose_name="firm")),
                ("address", models.CharField(blank=True, max_length=300, verbose_name="address")),
                ("logo", models.BinaryField(default=b"")),
            ],
        ),
        migrations.CreateModel(
            name="User",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("password", models.CharField(max_length=128, verbose_name="password")),
                ("last_login", models.DateTimeField(blank=True, null=True, verbose_name="last login")),
                ("email", models.EmailField(max_length=254, unique=True, verbose_name="email")),
                ("full_name", models.CharField(max_length=200, verbose_name="full name")),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("administrator", "Administrator"),
                            ("engineer", "Engineer"),
                            ("reviewer", "Reviewer"),
                        ],
                        default="engineer",
                        max_length=16,
                        verbose_name="role",
                    ),
                ),
                ("title", models.CharField(blank=True, max_length=100, verbose_name="professional title")),
                ("licence", models.CharField(blank=True, max_length=60, verbose_name="licence number")),
                ("is_active", models.BooleanField(default=True)),
                ("is_founder", models.BooleanField(default=False, editable=False)),
                (
                    "firm",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="users", to="firms.firm"
                    ),
                ),
            ],
            options={
                "constraints": [
                    models.UniqueConstraint(
                        django.db.models.functions.text.Lower("email"), name="user_email_unique_in_any_case"
                    ),
                    models.UniqueConstraint(
                        condition=models.Q(("is_founder", True)), fields=("is_founder",), name="one_founder"
                    ),
                ],
            },
        ),
    ]
