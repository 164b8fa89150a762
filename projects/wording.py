"""A field's value in words."""

from typing import Any

from django.utils.translation import gettext as _

from loads.entries import Choice, Entry, Flag


def in_words(entry: Entry, value: Any) -> str:
    if isinstance(entry, Flag):
        return _("yes") if value else _("no")
    if value is None:
        return _("not given")
    return str(entry.choices[value] if isinstance(entry, Choice) else value)
