"""The certificate authorities that a firm trusts."""

from django.db import models
from django.utils import timezone

from projects.firms.models import Firm


class TrustedRoot(models.Model):
    firm = models.ForeignKey(Firm, on_delete=models.CASCADE, related_name="+")
    # In DER. Its name, hash and expiry are copied out for the list.
    certificate = models.BinaryField()
    name = models.TextField()
    sha256 = models.CharField(max_length=64)
    expires = models.DateField()
    added_by = models.CharField(max_length=200)
    added = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["name", "id"]
        constraints = [models.UniqueConstraint(fields=["firm", "sha256"], name="trusted_root_unique")]

    def __str__(self) -> str:
        return self.name


class Fingerprint(models.Model):
    """It tells two secrets apart, and gives neither away."""

    class Of(models.TextChoices):
        SECRET_KEY = "secret_key"
        SIGNING_IDENTITY = "signing_identity"

    of = models.CharField(max_length=20, choices=Of, primary_key=True)
    digest = models.CharField(max_length=100)

    def __str__(self) -> str:
        return self.of
