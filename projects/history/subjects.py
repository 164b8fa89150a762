"""What a comment can be about: a revision's floors, areas and members."""

from typing import Any

from django.utils.translation import gettext as _


def subjects_of(content: dict[str, Any]) -> dict[str, dict[str, str]]:
    """Names by key, under a heading each. A floor's or an area's key is its address in the editor."""
    floors, results = content["document"].get("floors", []), content["results"] or {}
    members = [each["name"] for kind in ("members", "beams") for each in results.get(kind, ())]
    return {
        _("Floors"): {f"floors/{floor['id']}": floor["name"] for floor in floors},
        _("Areas"): {
            f"floors/{floor['id']}/areas/{area['id']}": f"{floor['name']} › {area['name']}"
            for floor in floors
            for area in floor.get("areas", ())
        },
        _("Members"): {f"member:{name}": name for name in members},
    }
