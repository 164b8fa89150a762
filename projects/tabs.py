"""The tabs of a project, and the pages under each."""

from typing import Any, NamedTuple

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from loads.cache import kept
from loads.messages import in_english
from projects.models import Project

# Each page by the name of its route. A tab opens on its first page.
_TABS = {
    "plan": (_("Plan"), {"plan": _("Plan")}),
    "loads": (
        _("Floors and loads"),
        {
            "floors": _("Floors and areas"),
            "buildups": _("Build-ups"),
            "checks": _("Earthquake, wind and other checks"),
            "combinations": _("Combinations"),
        },
    ),
    "takedown": (
        _("Takedown"),
        {
            "members": _("Members"),
            "roofs": _("Roofs"),
            "foundation": _("Foundation"),
            "shears": _("Storey shears"),
            "building": _("The whole building"),
            "comparison": _("Five codes"),
        },
    ),
    "history": (
        _("History"),
        {
            "revisions": _("Revisions"),
            "changes": _("Change log"),
            "compare": _("Compare revisions"),
            "trend": _("Load over the revisions"),
        },
    ),
    "project": (_("Project"), {"settings": _("Project and options"), "export": _("Export")}),
}
# The editor draws the others in place.
_OUTSIDE_THE_EDITOR = {*_TABS["history"][1], "export"}


class Page(NamedTuple):
    name: str
    url: str
    label: str
    is_live: bool


class Tab(NamedTuple):
    name: str
    label: str
    pages: tuple[Page, ...]

    @property
    def page_names(self) -> list[str]:
        return [page.name for page in self.pages]


def tabs_of(project: Project, current: str, *, has_shears: bool = False, has_roofs: bool = False) -> dict[str, Any]:
    """`current` is the name of a page."""
    unasked = frozenset(name for name, has in (("shears", has_shears), ("roofs", has_roofs)) if not has) - {current}
    return {"tabs": _tabs(project.pk, unasked, in_english()), "tab": current}


@kept
def _tabs(project: int, unasked: frozenset[str], _in_english: bool) -> tuple[Tab, ...]:
    def page(name: str, label: object) -> Page:
        return Page(name, reverse(f"projects:{name}", args=[project]), str(label), name not in _OUTSIDE_THE_EDITOR)

    return tuple(
        Tab(name, str(label), tuple(page(*each) for each in pages.items() if each[0] not in unasked))
        for name, (label, pages) in _TABS.items()
    )
