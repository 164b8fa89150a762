"""A project's working copy. `projects.store` turns these rows into the project document, and back."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from loads.rules import Code, all_codes
from projects.firms.models import Firm
from projects.models.fields import ExactJSONField

# As much as fits in an entry of a PostgreSQL index, at four bytes a letter.
LONGEST_SEARCH = 640


class Project(models.Model):
    class Status(models.TextChoices):
        ACTIVE = "active", _("Active")
        ARCHIVED = "archived", _("Archived")
        BINNED = "binned", _("In the bin")

    firm = models.ForeignKey(Firm, on_delete=models.PROTECT, related_name="projects")
    name = models.CharField(max_length=200)
    # Copies of what `data` holds, for the list. `search` has them and the name, without accents or capitals.
    client = models.CharField(max_length=200, blank=True)
    place = models.CharField(max_length=200, blank=True)
    number = models.CharField(max_length=60, blank=True)
    search = models.CharField(max_length=LONGEST_SEARCH, blank=True)
    status = models.CharField(max_length=8, choices=Status, default=Status.ACTIVE)
    code = models.CharField(max_length=40)
    units = models.CharField(max_length=8)
    # The rest of the document's top level, such as its options.
    data = ExactJSONField(default=dict)
    # The floors that are linked, as lists of their keys. Files and revisions have each floor written out instead.
    typical_floors = ExactJSONField(default=list)
    # Goes up with every change.
    version = models.PositiveIntegerField(default=1)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, on_delete=models.PROTECT, related_name="+")
    created = models.DateTimeField(default=timezone.now)
    changed = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = [models.Index(fields=["firm", "status", "-changed", "-id", "code", "search"], name="project_list")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("projects:floors", args=[self.pk])

    @property
    def is_active(self) -> bool:
        """Any other is read-only."""
        return self.status == self.Status.ACTIVE

    @property
    def is_binned(self) -> bool:
        return self.status == self.Status.BINNED

    @property
    def design_code(self) -> Code:
        return all_codes()[self.code]


class Part(models.Model):
    """An item of one of the document's lists. `data` holds its fields as the document does, units and all."""

    project = models.ForeignKey(Project, on_delete=models.CASCADE)
    key = models.CharField(max_length=32)
    position = models.PositiveIntegerField()
    name = models.CharField(max_length=120)
    data = ExactJSONField(default=dict)

    class Meta:
        abstract = True
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["project", "key"], name="%(class)s_key_unique")]

    def __str__(self) -> str:
        return self.name


class Buildup(Part):
    pass


class Floor(Part):
    pass


class Area(Part):
    floor = models.ForeignKey(Floor, on_delete=models.CASCADE)


class Member(Part):
    pass
