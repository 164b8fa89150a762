"""How the processes that share a PostgreSQL database know that they share the secrets too."""

from django.db import models


class Fingerprint(models.Model):
    """It tells two secrets apart, and gives neither away."""

    class Of(models.TextChoices):
        SECRET_KEY = "secret_key"
        SIGNING_IDENTITY = "signing_identity"

    of = models.CharField(max_length=20, choices=Of, primary_key=True)
    digest = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.of
