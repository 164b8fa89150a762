"""Loaded models as they are read back, and what the engine says that they should carry."""

import json
from functools import cache
from pathlib import Path

import numpy
import pytest
from django.http import QueryDict
from django.utils import translation

import loads
from loads import as_json, calculate
from loads.document import DeadPart, LoadType
from loads.lateral.masses import lumps_of
from loads.rules import AreaLoads
from loads.takedown import CaseTerm
from projects.exporting.analysis.choosing import analysis_file
from tests.projects.exporting.reading_back import READERS

_CODES = Path(loads.__file__).with_name("codes")
SAMPLES = {
    **{each.parent.name: each for each in sorted(_CODES.glob("*/sample.json"))},
    **{each.stem: each for each in sorted(_CODES.glob("*/samples/*.json"))},
}
# By the key of a level in the results: the patterns that add up to it, without their suffixes for mass.
_PATTERNS = {
    "D": ("Dead", "SuperDead"),
    "L_unreduced": ("Live", "LiveFull"),
    "Lr_unreduced": ("RoofLive",),
    "S": ("Snow", "SnowStrips"),
    "F": ("Liquid",),
}
_LOADS = {"D": LoadType.DEAD, "L_unreduced": LoadType.LIVE, "Lr_unreduced": LoadType.ROOF, "S": LoadType.SNOW}
_PUSHES = {"Wx": "WindX", "Wy": "WindY", "Ex": "QuakeX", "Ey": "QuakeY"}


@cache
def sample_results(name):
    return calculate(json.loads(SAMPLES[name].read_text("utf-8")))


def written(results, extension, query="geometry=1"):
    with translation.override("en"):
        return analysis_file(results, extension, QueryDict(query))


def read_back(results, extension="e2k", query=""):
    return READERS[extension](written(results, extension, f"geometry=1&{query}"), "," if "comma" in query else ".")


def summed(resultants, names):
    own = [each for name, each in resultants.items() if name.partition("Mass")[0] in names]
    return sum(own, 0 * resultants["Dead"])


def _first_moments(floor, load):
    def weigh(each):
        if isinstance(each, AreaLoads):
            return each.size * each.unit.loads[load]
        return each.force if each.load is load and not isinstance(each, CaseTerm) else 0

    lumps = list(lumps_of(floor, weigh))
    return [sum(each.weight * each.spread.centre[way] for each in lumps) for way in (0, 1)]


def assert_carries_our_loads(resultants, results, *, arm=0.005, rel=3e-4):
    """`arm` is how far a floor's resultant may be from ours, in metres."""
    floors, found = results.takedown.plan.floors, {}
    as_is = as_json(results)
    members = [each for each in as_is["members"] if each["name"] in results.takedown.plan.names]
    for key in (*_PATTERNS, "self_weight"):
        levels = [level for each in members for level in each["levels"]]
        sums = [sum(x.get(key) or 0 for x in levels if x["name"] == floor.name) for floor in results.floors]
        found[key] = numpy.diff([0, *sums])
    noise = 1e-6 * found["D"].sum()
    for key, names in _PATTERNS.items():
        own = summed(resultants, names)
        assert -own[:, 2] == pytest.approx(found[key], rel=rel, abs=noise), key
        for floor, (_, _, force, about_x, about_y, _) in zip(floors, own if key in _LOADS else (), strict=False):
            ours = _first_moments(floor, _LOADS[key])
            slack = abs(force) * arm + rel * max(map(abs, ours)) + noise
            assert [about_y, -about_x] == pytest.approx(ours, abs=slack), (key, floor.index)
    if "SuperDead" in resultants:
        assert -resultants["Dead"][:, 2] == pytest.approx(found["self_weight"], rel=rel, abs=noise)
    # The members' own least load also has what leverage lifts, which is no load.
    unsure = [
        floor.loads.totals[LoadType.DEAD]
        - floor.loads.totals[DeadPart.LEAST]
        + sum(x.force - x.amount * x.others.get(DeadPart.LEAST, x.intensity) for x in floor.applied)
        for floor in floors
    ]
    assert -summed(resultants, ["DeadRelief"])[:, 2] == pytest.approx(unsure, rel=rel, abs=noise)
    _assert_has_our_storey_forces(resultants, as_is)


def _assert_has_our_storey_forces(resultants, results):
    for index, storey in enumerate(results["storey_shears"]):
        for load, ours in storey["loads"].items():
            way, (x, y) = "xy".index(load[1]), storey["centre"]
            above = resultants[_PUSHES[load]][: index + 1].sum(axis=0)
            assert above[[way, 1 - way]] == pytest.approx([ours["shear"], 0], abs=1e-6 * ours["shear"])
            about_centre = above[5] - x * above[1] + y * above[0]
            assert about_centre == pytest.approx(ours["torsion"], abs=1e-4 * ours["shear"])
            if ours["accidental_torsion"]:
                twist = resultants[f"{_PUSHES[load]}Torsion"][: index + 1].sum(axis=0)[[0, 1, 5]]
                assert twist == pytest.approx([0, 0, ours["accidental_torsion"]], abs=1e-4 * ours["shear"])
