"""Revisions, and their review."""

import json
import zlib
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from loads.cache import cached_property
from projects.models.fields import ExactJSONField
from projects.models.working import Project


class ImmutableError(Exception):
    """Something that is part of the record was about to be changed."""


class Revision(models.Model):
    """Only what is `MUTABLE` ever changes. People are kept as they were named then, with the credentials at issue."""

    class State(models.TextChoices):
        DRAFT = "draft", _("Draft")
        SUBMITTED = "submitted", _("In review")
        RETURNED = "returned", _("Changes requested")
        APPROVED = "approved", _("Approved")
        ISSUED = "issued", _("Issued")
        WITHDRAWN = "withdrawn", _("Withdrawn")
        # The working copy, put aside before a restore. It may be incomplete, and is never reviewed.
        KEPT = "kept", _("Put aside")

    MUTABLE = frozenset({"state", "made_by", "checker", "checked_by", "issued"})

    project = models.ForeignKey(Project, on_delete=models.CASCADE, related_name="revisions")
    name = models.CharField(max_length=20)
    reason = models.TextField()
    created = models.DateTimeField(default=timezone.now)
    author = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    made_by = ExactJSONField()
    engine_version = models.CharField(max_length=40)
    project_version = models.PositiveIntegerField()
    state = models.CharField(max_length=12, choices=State, default=State.DRAFT)
    checker = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, null=True, related_name="+")
    checked_by = ExactJSONField(null=True)
    issued = models.DateTimeField(null=True)

    class Meta:
        ordering = ["-id"]
        indexes = [models.Index(fields=["project", "-id"])]
        constraints = [models.UniqueConstraint(fields=["project", "name"], name="revision_name_unique")]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding and not self.MUTABLE.issuperset(kwargs.get("update_fields") or ["all"]):
            raise ImmutableError(self.name)
        super().save(*args, **kwargs)

    def get_absolute_url(self) -> str:
        return reverse("projects:revision", args=[self.pk])

    @staticmethod
    def has_later_issue() -> models.Exists:
        """For a list to annotate as `is_superseded`. A later issue counts even once it is withdrawn."""
        later = Revision.objects.filter(project=models.OuterRef("project"), issued__gt=models.OuterRef("issued"))
        return models.Exists(later)

    @property
    def standing(self) -> str:
        """Its state as people are told it: an issue that a later one replaced is "superseded"."""
        if self.state != self.State.ISSUED:
            return self.state
        is_superseded = getattr(self, "is_superseded", None)
        if is_superseded is None:
            is_superseded = Revision.objects.filter(self.has_later_issue(), pk=self.pk).exists()
        return "superseded" if is_superseded else self.state

    @property
    def standing_label(self) -> str:
        return str(_("Superseded")) if self.standing == "superseded" else self.get_state_display()


class Snapshot(models.Model):
    """A revision's content. It runs to megabytes, so it is compressed, and kept apart from the row that lists read."""

    revision = models.OneToOneField(Revision, on_delete=models.CASCADE, primary_key=True, related_name="snapshot")
    packed = models.BinaryField()
    # For charts: the force's unit, and each member's and beam's loads at its lowest level.
    summary = ExactJSONField()

    def __str__(self) -> str:
        return str(self.revision)

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(str(self))
        super().save(*args, **kwargs)

    @staticmethod
    def pack(content: dict[str, Any]) -> bytes:
        return zlib.compress(json.dumps(content, ensure_ascii=False, separators=(",", ":")).encode())

    @cached_property
    def content(self) -> dict[str, Any]:
        """`document`; `results`, None if it could not be calculated; and `words`, by language."""
        content: dict[str, Any] = json.loads(zlib.decompress(self.packed))
        return content

    @cached_property
    def document(self) -> dict[str, Any]:
        """Without unpacking the results, which come after it and may be a hundred times as long."""
        start, most = '{"document":', 2**18
        while len(text := zlib.decompressobj().decompress(self.packed, most)) == most:
            if text.startswith(start.encode()):
                with suppress(json.JSONDecodeError):
                    return dict(json.JSONDecoder().raw_decode(text.decode(errors="ignore"), len(start))[0])
            most *= 4
        return dict(self.content["document"])


class Remark(models.Model):
    """A comment, or a step of the review."""

    class Kind(models.TextChoices):
        COMMENT = "comment", _("commented")
        SUBMIT = "submit", _("submitted it for review")
        RETURN = "return", _("requested changes")
        APPROVE = "approve", _("approved it")
        ISSUE = "issue", _("issued it")
        WITHDRAW = "withdraw", _("withdrew it")
        RESTORE = "restore", _("restored it as the working copy")

    revision = models.ForeignKey(Revision, on_delete=models.CASCADE, related_name="remarks")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    user_name = models.CharField(max_length=200)
    when = models.DateTimeField(default=timezone.now)
    kind = models.CharField(max_length=12, choices=Kind)
    # The floor, area or member that it is about: its key in `projects.history.subjects`, and its name.
    subject = models.CharField(max_length=300, blank=True)
    subject_name = models.CharField(max_length=300, blank=True)
    text = models.TextField(blank=True)

    class Meta:
        ordering = ["id"]

    def __str__(self) -> str:
        return self.text


class ShareLink(models.Model):
    """Lets somebody with no account read one revision and its memo."""

    revision = models.ForeignKey(Revision, on_delete=models.CASCADE, related_name="links")
    token_hash = models.CharField(max_length=64, unique=True)
    recipient = models.CharField(max_length=200)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    expires = models.DateTimeField()
    revoked = models.BooleanField(default=False)

    def __str__(self) -> str:
        return self.recipient

    @property
    def is_live(self) -> bool:
        return not self.revoked and timezone.now() < self.expires
