"""What a later engine makes of a revision."""

import json
import zlib
from typing import Any

from django.db import models
from django.utils import timezone

from projects.models.fields import ExactJSONField
from projects.models.revisions import Revision


class Recheck(models.Model):
    """Worked out once for each version of the engine. It can always be worked out again."""

    class Outcome(models.TextChoices):
        STARTED = "started"
        # Nothing is heavier, and nothing new is warned of.
        CLEAR = "clear"
        AFFECTED = "affected"
        # The engine refuses the project, or breaks on it.
        FAILED = "failed"

    revision = models.ForeignKey(Revision, on_delete=models.CASCADE, related_name="rechecks")
    engine_version = models.CharField(max_length=40)
    outcome = models.CharField(max_length=12, choices=Outcome, default=Outcome.STARTED)
    started = models.DateTimeField(default=timezone.now)
    tries = models.PositiveSmallIntegerField(default=1)
    # As `projects.history.findings.summary` gives it.
    summary = ExactJSONField(default=dict)
    # Every heavier figure. They run to megabytes, so they are compressed, and lists do not read them.
    packed = models.BinaryField(default=b"")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["revision", "engine_version"], name="recheck_once")]

    def __str__(self) -> str:
        return f"{self.revision} ({self.engine_version})"

    @property
    def figures(self) -> list[Any]:
        figures: list[Any] = json.loads(zlib.decompress(self.packed))["figures"] if self.packed else []
        return figures
