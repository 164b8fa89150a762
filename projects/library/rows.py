"""Finding a library's row by what the editor sent."""

from typing import TypeVar

from django.db.models import QuerySet

from projects.models.library import LibraryItem

Item = TypeVar("Item", bound=LibraryItem)


def by_id(rows: QuerySet[Item], text: str) -> Item | None:
    return rows.filter(pk=int(text)).first() if text.isdecimal() and len(text) < 18 else None
