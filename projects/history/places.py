"""A place in the results, in words."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from loads.actions import ACTIONS


def in_words(path: Sequence[str]) -> str:
    """`path` has keys, and an item's name after a list's key. A key with no words here stays as the format has it."""
    lists = {
        "buildups": _("Build-up"),
        "layers": _("Layer"),
        "floors": _("Floor"),
        "areas": _("Area"),
        "members": _("Member"),
        "beams": _("Beam"),
        "levels": _("Floor"),
        "reductions": _("Reduction"),
        "foundation": _("Foundation"),
        "seismic_weights": _("Seismic weight"),
        "checks": _("Check"),
    }
    keys = {key: str(action.name) for key, action in ACTIONS.items()} | {
        "totals": _("Totals"),
        "area": _("Area"),
        "tributary": _("Tributary area"),
        "self_weight": _("Self-weight"),
        "service": _("Service"),
        "factored": _("Factored"),
        "envelope": _("Combinations"),
        "max": _("Greatest combination"),
        "min": _("Least combination"),
        "equilibrium": _("Equilibrium"),
        "results": _("Result"),
    }
    words, rest = [], iter(path)
    for key in rest:
        if key in lists and (name := next(rest, None)):
            words.append(f"{lists[key]} “{name}”")
        else:
            words.append(keys.get(key, key))
        if key == "results":
            # A check's own keys, where D or L may be a length.
            words += rest
    return " › ".join(words)
