"""A firm's own materials and build-ups. Projects take copies, and never refer to these rows."""

from typing import Any

from django.db import models

from loads.document import Quantity
from loads.messages import Text, folded
from loads.numbers import PRESSURE, UNIT_WEIGHT, Marks, Written, read_quantity
from projects.firms.models import Firm
from projects.models.fields import ExactJSONField

_LONGEST_KEY = 240
WEIGHTS = {
    "volume": Quantity(Text("Unit weight"), UNIT_WEIGHT),
    "area": Quantity(Text("Load"), PRESSURE),
}


def key_of(name: str) -> str:
    """Names that differ only in accents or capitals are one name."""
    return folded(name)[:_LONGEST_KEY]


class LibraryItem(models.Model):
    firm = models.ForeignKey(Firm, on_delete=models.CASCADE, related_name="+")
    name = models.CharField(max_length=120)
    key = models.CharField(max_length=_LONGEST_KEY)

    class Meta:
        abstract = True
        ordering = ["key"]
        constraints = [models.UniqueConstraint(fields=["firm", "key"], name="%(class)s_name_unique")]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.key = key_of(self.name)
        super().save(*args, **kwargs)


class LibraryMaterial(LibraryItem):
    per = models.CharField(max_length=8, choices=[(per, per) for per in WEIGHTS])
    # As a project document holds it, with its unit.
    weight = models.CharField(max_length=80)
    source = models.CharField(max_length=300)
    # Goes up with every change, which reveals a form that was filled in on older values.
    version = models.PositiveIntegerField(default=1)

    @property
    def entry(self) -> Quantity:
        return WEIGHTS[self.per]

    @property
    def written(self) -> Written:
        return read_quantity(self.weight, self.entry.kind, Marks())


class LibraryBuildup(LibraryItem):
    layers = ExactJSONField()
    # By name, the layers of each wall that its partitions are made of.
    walls = ExactJSONField(default=dict)
