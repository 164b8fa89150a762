"""A place in the results, in words."""

from collections.abc import Mapping, Sequence

from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.roofs import KINDS


def in_words(path: Sequence[str], labels: Mapping[str, str] | None = None) -> str:
    """`path` has keys, and an item's name after a list's key. A key with no words here stays as the format has it.

    `labels` are the project's own: the names of its sets of combinations, and of what its checks give.
    """
    labels = labels or {}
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
        "reactions": _("Reaction on"),
        "transfers": _("Transfer"),
        "ribs": _("Rib"),
        "wall_areas": _("Storey under"),
        "cores": _("Core"),
        "storey_shears": _("Storey under"),
        "roofs": _("Roof"),
        "purlins": _("Purlins"),
        "girts": _("Girts"),
        "trusses": _("Truss"),
    }
    keys = {load.value: str(load.label) for load in LoadType} | {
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
        "D_min": _("Least dead load"),
        "Wa": _("Instantaneous live load"),
        "W": _("Mean live load"),
        "concentrated": _("Concentrated load"),
        "per_metre": _("mean per metre"),
        "peak_per_metre": _("greatest per metre"),
        "equivalent_per_metre": _("Equivalent uniform load"),
        "stress": _("Axial stress"),
        "area_x": _("Area of walls along %(way)s") % {"way": "X"},
        "area_y": _("Area of walls along %(way)s") % {"way": "Y"},
        "transfers": _("Transfers"),
        "ribs": _("Ribs"),
        "wall_areas": _("Area of walls"),
        "cores": _("Cores"),
        "footing_area": _("Area"),
        "footing_width": _("Width"),
        "buildups": _("Build-ups"),
        "floors": _("Floors"),
        "members": _("Members"),
        "beams": _("Beams of the plan"),
        "foundation": _("Foundation"),
        "seismic_weights": _("Seismic weight"),
        "checks": _("Checks"),
        "storey_shears": _("Storeys' shears"),
        "roofs": _("Roofs"),
        "purlins": _("Purlins"),
        "girts": _("Girts"),
        "trusses": _("Trusses"),
        **{kind: str(title) for kind, title in KINDS.items()},
        "normal": _("At right angles to the roof") if "purlins" in path[:1] else _("At right angles to the wall"),
        "along": _("Along the slope") if "purlins" in path[:1] else _("Vertical"),
        "uplift": _("Uplift"),
        "holding_weight": _("Weight that holds it down"),
        "shear": _("Shear"),
        "overturning": _("Overturning"),
        "horizontal": _("Horizontal forces"),
        "torsion": _("Natural torsion"),
        "accidental_torsion": _("Accidental torsion"),
        "eccentricity": _("Eccentricity"),
        "centre": _("Centre of mass") if "seismic_weights" in path[:1] else _("Centre of rigidity"),
    }
    match path:
        case ["checks", check, "results", key] if label := labels.get(f"{check}/results/{key}"):
            return f"{lists['checks']} “{check}” › {label}"
        case ["checks", check, "tables", table, row, key] if title := labels.get(f"{check}/tables/{table}"):
            return f"{lists['checks']} “{check}” › {title} › {row} › {labels.get(f'{check}/tables/{table}/{key}', key)}"
        case ["checks", check, "curves", curve, period] if title := labels.get(f"{check}/curves/{curve}"):
            return f"{lists['checks']} “{check}” › {title} › {period} s"
    words, rest = [], iter(path)
    for key in rest:
        if key in lists and (name := next(rest, None)):
            words.append(f"{lists[key]} “{name}”")
        elif key in {"envelope", "horizontal"} and labels and (name := next(rest, None)):
            words.append(labels.get(f"envelope/{name}", name))
        else:
            words.append(keys.get(key, key))
        if key == "results":
            # A check's own keys, where D or L may be a length.
            words += rest
    return " › ".join(words)
