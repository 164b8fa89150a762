"""Memos, from the request to render one to its signed file."""

import secrets
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from projects.jobs.models import Queued
from projects.models import Revision
from projects.models.fields import ExactJSONField
from projects.models.revisions import ImmutableError

# No I, L, O or U, which are misread.
CODE_LETTERS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
CODE_LENGTH = 16


def new_code() -> str:
    return "".join(secrets.choice(CODE_LETTERS) for _letter in range(CODE_LENGTH))


class Memo(Queued):
    class State(models.TextChoices):
        WAITING = "waiting", _("Waiting")
        RENDERING = "rendering", _("Being prepared")
        FAILED = "failed", _("Failed")
        READY = "ready", _("Ready")
        ISSUED = "issued", _("Issued")

    class Failure(models.TextChoices):
        CANCELLED = "cancelled", _("It was cancelled.")
        INTERRUPTED = "interrupted", _("It was interrupted twice. The server may have stopped or run out of memory.")
        TOO_LONG = "too_long", _("It took longer than this server allows. Try again, or ask for the summary depth.")
        MEMORY = "memory", _("The server ran out of memory. Try again, or ask for the summary depth.")
        DRIFT = "drift", _("Today's engine does not give this revision's numbers. Make a new revision.")
        REFUSED = "refused", _("Today's engine cannot calculate this draft. Open the project to see why.")
        OUTDATED = "outdated", _("The review or the earlier issues changed while it waited. Prepare it again.")
        FAULT = "fault", _("Cargas met an unexpected error. The details are in the server's log.")

    class Paper(models.TextChoices):
        A4 = "A4", "A4"
        LETTER = "letter", _("Letter")

    class Depth(models.TextChoices):
        FULL = "full", _("Full")
        SUMMARY = "summary", _("Summary")

    revision = models.ForeignKey(Revision, on_delete=models.CASCADE, null=True, related_name="memos")
    # For a draft of the working copy: the document as it was when the draft was asked for.
    document = ExactJSONField(null=True)
    is_draft = models.BooleanField()
    language = models.CharField(_("Language"), max_length=2, choices=settings.LANGUAGES, default="es")
    paper = models.CharField(_("Paper"), max_length=8, choices=Paper, default=Paper.A4)
    depth = models.CharField(_("Depth"), max_length=8, choices=Depth, default=Depth.FULL)
    # Printed on it, and the key to its public page, whose full address is kept as it was printed.
    code = models.CharField(max_length=CODE_LENGTH, unique=True, default=new_code)
    verify_url = models.CharField(max_length=500, blank=True)
    # The review and the earlier issues that it describes. If they have changed, it may not be issued.
    standing = ExactJSONField(default=dict)
    state = models.CharField(max_length=12, choices=State, default=State.WAITING, db_index=True)
    failure = models.CharField(max_length=12, choices=Failure, blank=True)

    class Meta:
        ordering = ["-id"]
        constraints = [
            models.UniqueConstraint(fields=["revision"], condition=models.Q(state="issued"), name="one_issued_memo")
        ]

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("reports:memo", args=[self.pk])

    @property
    def printed_code(self) -> str:
        return "-".join(self.code[start : start + 4] for start in range(0, CODE_LENGTH, 4))


class Rendering(models.Model):
    """A memo as rendered: sealed if it is a draft, and otherwise waiting for its signature."""

    memo = models.OneToOneField(Memo, on_delete=models.CASCADE, primary_key=True, related_name="rendering")
    content = models.BinaryField()

    def __str__(self) -> str:
        return str(self.memo)


class SignedFile(models.Model):
    """An issued memo, byte for byte. A countersignature makes a further one, and none is ever changed or deleted."""

    memo = models.ForeignKey(Memo, on_delete=models.PROTECT, related_name="files")
    number = models.PositiveSmallIntegerField()
    content = models.BinaryField()
    sha256 = models.CharField(max_length=64, db_index=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=200)
    certificate_name = models.TextField()
    by_installation = models.BooleanField()
    signed = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["memo", "number"], name="signed_file_number_unique")]

    def __str__(self) -> str:
        return self.sha256

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(self.sha256)
        super().save(*args, **kwargs)

    def delete(self, *args: Any, **kwargs: Any) -> Any:
        raise ImmutableError(self.sha256)
