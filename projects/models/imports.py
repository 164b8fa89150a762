"""What was uploaded or pasted, and waits to be confirmed."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from projects.models.fields import ExactJSONField
from projects.models.working import Project


class Import(models.Model):
    class Kind(models.TextChoices):
        SHEET = "sheet"
        PASTE = "paste"
        PROJECT = "project"
        MEMO = "memo"
        DRAWING = "drawing"
        PICTURE = "picture"

    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.CASCADE, related_name="+")
    # None until it is done, if it makes a new project.
    project = models.ForeignKey(Project, null=True, on_delete=models.CASCADE, related_name="+")
    kind = models.CharField(max_length=8, choices=Kind)
    file_name = models.CharField(max_length=200, blank=True)
    # A sheet or a picture as it came, pasted text as UTF-8, a drawing's lines, or a whole project's document as JSON.
    content = models.BinaryField()
    # What verifying a memo found.
    verdicts = ExactJSONField(default=list)
    # The name, code and units of a new project, as they were typed.
    heading = ExactJSONField(default=dict)
    answers = ExactJSONField(default=dict)
    # It then stays, emptied, so that a second click leads to the project and does not import again.
    is_done = models.BooleanField(default=False)
    changed = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("projects:import_preview", args=[self.pk])

    @property
    def is_whole_project(self) -> bool:
        return self.kind in {self.Kind.PROJECT, self.Kind.MEMO}
