"""The tabs of a project."""

from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from loads.cache import kept
from loads.messages import in_english
from projects.models import Project

# The editor draws these in place.
_LIVE = {
    "floors": _("Floors and areas"),
    "buildups": _("Build-ups"),
    "plan": _("Plan"),
    "members": _("Takedown"),
    "foundation": _("Foundation"),
    "checks": _("Wind and other checks"),
    "combinations": _("Combinations"),
    "comparison": _("Five codes"),
    "settings": _("Project and options"),
}
_TABS = _LIVE | {"revisions": _("History"), "export": _("Export")}


def tabs_of(project: Project, current: str) -> dict[str, Any]:
    return {"tabs": _tabs(project.pk, in_english()), "tab": current}


@kept
def _tabs(project: int, _in_english: bool) -> tuple[tuple[str, str, str, bool], ...]:
    return tuple(
        (name, reverse(f"projects:{name}", args=[project]), str(label), name in _LIVE) for name, label in _TABS.items()
    )
