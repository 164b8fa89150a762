"""What each person did in a project's editor, kept so that it can be undone and redone."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from loads.messages import in_english
from projects.models.fields import ExactJSONField
from projects.models.working import Project


class Step(models.Model):
    """One click, or one burst of typing in a field."""

    project = models.ForeignKey(Project, on_delete=models.CASCADE)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    when = models.DateTimeField(default=timezone.now)
    # What it changed or, once it is undone, what undoing it changed: see `projects.editing.patches`.
    patch = ExactJSONField(default=dict)
    is_undone = models.BooleanField(default=False)
    # What was done, by language.
    words = ExactJSONField(default=dict)
    # While its burst of typing may go on: a digest of the field and of what that held before.
    burst = models.CharField(max_length=64, blank=True)
    # The one step that the editor tells of, if any.
    is_announced = models.BooleanField(default=False)
    # For a step that changes the structure: the building's weight `before` and `after`, and its `unit`.
    weights = ExactJSONField(default=dict)

    def __str__(self) -> str:
        return str(self.words.get("en" if in_english() else "es", ""))


class Receipt(models.Model):
    """A gesture that was done, so that it is not done again when its reply is lost. It outlives its step."""

    project = models.ForeignKey(Project, on_delete=models.CASCADE)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    user_id: int
    # The id that the page gave it.
    key = models.CharField(max_length=64)
    when = models.DateTimeField(default=timezone.now)
    step = models.BigIntegerField(null=True)
    # The keys of what it made.
    made = ExactJSONField(default=list)
    # The project's version after it, and how far every point went if it changed the first axes.
    version = models.PositiveIntegerField()
    moves_origin = models.BooleanField(default=False)
    shift = ExactJSONField(default=list)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("project", "user", "key"), name="one_receipt_a_gesture"),)

    def __str__(self) -> str:
        return self.key
