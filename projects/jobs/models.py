"""What waits for a worker. The rows are the queue."""

from datetime import timedelta
from typing import Self

from django.conf import settings
from django.db import models
from django.db.models.functions import Now
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.models import Project
from projects.models.fields import ExactJSONField

KEPT_FOR = timedelta(days=1)


class State(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    RUNNING = "rendering", _("Being prepared")
    FAILED = "failed", _("Failed")
    READY = "ready", _("Ready")


PENDING = (State.WAITING, State.RUNNING)


class Stage(models.TextChoices):
    CALCULATING = "calculating", _("Calculating the loads")
    COMPOSING = "composing", _("Composing the document")
    LAYING_OUT = "laying_out", _("Laying out page")
    NUMBERING = "numbering", _("Settling the references on page")
    WRITING = "writing", _("Writing the PDF")
    COMPARING = "comparing", _("Comparing the loads")
    EXPORTING = "exporting", _("Writing the file")
    PACKING = "packing", _("Saving the results")


class Failure(models.TextChoices):
    CANCELLED = "cancelled", _("It was cancelled.")
    INTERRUPTED = "interrupted", _("It was interrupted twice. The server may have stopped or run out of memory.")
    TOO_LONG = "too_long", _("It took longer than this server allows.")
    MEMORY = "memory", _("The server ran out of memory.")
    REFUSED = "refused", _("It was refused:")
    FAULT = "fault", _("Cargas met an unexpected error. The details are in the server's log.")


class Queued(models.Model):
    """A job or a memo. Each of the two tables has workers of its own, so that a long memo holds up no export."""

    project = models.ForeignKey(Project, on_delete=models.CASCADE, related_name="%(class)ss")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    requested = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=12, choices=State, default=State.WAITING, db_index=True)
    # Only the attempt with this number may write here.
    attempt = models.PositiveIntegerField(default=1)
    resumed = models.BooleanField(default=False)
    # When it was queued, and then its worker's last sign of life.
    heartbeat = models.DateTimeField(db_default=Now(), db_index=True)
    started = models.DateTimeField(null=True, db_index=True)
    stage = models.CharField(max_length=12, blank=True)
    page = models.PositiveIntegerField(default=0)
    failure = models.CharField(max_length=12, choices=Failure, blank=True)

    class Meta:
        abstract = True

    def get_absolute_url(self) -> str:
        """Under it lie `progress/`, `retry/` and `cancel/`."""
        raise NotImplementedError

    def as_read(self) -> models.QuerySet[Self]:
        """Its row, unless that has gone on to a later attempt."""
        return type(self)._default_manager.filter(pk=self.pk, attempt=self.attempt)

    @property
    def is_pending(self) -> bool:
        return self.state in PENDING

    @property
    def is_cancelled(self) -> bool:
        return self.failure == Failure.CANCELLED

    @property
    def stage_label(self) -> str:
        return str(Stage(self.stage).label) if self.stage in Stage.values else ""

    @property
    def state_label(self) -> str:
        return str(_("Cancelled")) if self.is_cancelled else self.get_state_display()


class Job(Queued):
    """A `projects.jobs.work.Work`, and its outcome. It expires, and backups leave it out."""

    kind = models.CharField(max_length=20)
    # Of all that decides the outcome, so that asking again leads to the same job.
    digest = models.CharField(max_length=64)
    project_version = models.PositiveIntegerField()
    language = models.CharField(max_length=2)
    title = models.TextField()
    # What was typed, which a failure must not lose.
    note = models.TextField(blank=True)
    # The page that it was asked for on, and the one that it leads to.
    origin = models.TextField()
    url = models.TextField(blank=True)
    message = models.TextField(blank=True)
    file_name = models.TextField(blank=True)
    content_type = models.TextField(blank=True)
    # Why it was refused.
    causes = ExactJSONField(default=list)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("jobs:job", args=[self.pk])

    @classmethod
    def unexpired(cls) -> models.QuerySet["Job"]:
        return cls.objects.filter(models.Q(state__in=PENDING) | models.Q(heartbeat__gte=Now() - KEPT_FOR))


class Payload(models.Model):
    """What runs to megabytes, apart from the row that each heartbeat writes."""

    job = models.OneToOneField(Job, on_delete=models.CASCADE, primary_key=True, related_name="payload")
    arguments = models.BinaryField()
    content = models.BinaryField(default=b"")

    def __str__(self) -> str:
        return str(self.job)
