"""The change log."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from projects.models.fields import ExactJSONField
from projects.models.working import Project


class Change(models.Model):
    """A save, a burst of typing or a new status. It holds its own words, so it needs nothing that may be gone."""

    class Kind(models.TextChoices):
        CREATE = "create"
        EDIT = "edit"
        RESTORE = "restore"
        IMPORT = "import"
        ARCHIVE = "archive"
        UNARCHIVE = "unarchive"
        BIN = "bin"
        UNBIN = "unbin"

    # These leave the document and its version as they were.
    OF_STATUS = frozenset({Kind.ARCHIVE, Kind.UNARCHIVE, Kind.BIN, Kind.UNBIN})

    project = models.ForeignKey(Project, on_delete=models.CASCADE, related_name="changes")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=200)
    when = models.DateTimeField(default=timezone.now)
    # The project's, after this change. It places the revisions among the changes.
    version = models.PositiveIntegerField()
    kind = models.CharField(max_length=12, choices=Kind, default=Kind.EDIT)
    # The name of the revision that was restored.
    restored = models.CharField(max_length=20, blank=True)
    # For each difference: `action`, `key`, the raw values `old` and `new`, and its `words` by language.
    entries = ExactJSONField(default=list)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["project", "-id"])]

    def __str__(self) -> str:
        return f"{self.user_name}, {self.when}"
