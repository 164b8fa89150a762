"""What a plan's underlays show."""

from django.db import models
from django.utils import timezone

from projects.models.fields import ExactJSONField
from projects.models.working import Project


class UnderlayFile(models.Model):
    """It never changes. The project's document names it, and says where it lies."""

    project = models.ForeignKey(Project, on_delete=models.CASCADE, related_name="underlay_files")
    key = models.CharField(max_length=64)
    # In metres from its own origin: left, bottom, right and top.
    bounds = ExactJSONField()
    # Its segments, centres and texts, as packed JSON.
    lines = models.BinaryField()
    # A PNG or a JPEG that fills the bounds. A drawing has none.
    picture = models.BinaryField(blank=True)
    created = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="one_underlay_file_for_each_key")]

    def __str__(self) -> str:
        return self.key
