"""A whole random project, written another way, has the same loads."""

import re
from random import Random

import pytest

from loads import RefusalError
from tests.documents import CODES
from tests.loads.plan import variants
from tests.whole.random_projects import results, whole


def renamed(project, chance):
    project = variants.renamed(project, chance)
    for member in project["members"]:
        member["name"] = variants.CROSSING.sub(lambda at: f"{variants.new_name(at[1])}-{at[2]}", member["name"])
        for carry in member["carries"]:
            carry["floor"] = f"Nivel {9 - int(carry['floor'][1])}"
    return project


def figures(found):
    """By the axes' first names."""
    extremes = {
        (re.sub("^[R-V]", lambda axis: variants.new_name(axis[0]), member["name"]), number, name, end): envelope[end]
        for member in found["members"]
        if member["kind"] != "wall"
        for number, level in enumerate(member["levels"])
        for name, envelope in level["envelope"].items()
        for end in ("max", "min")
    }
    masses = {number: each["weight"] for number, each in enumerate(found["seismic_weights"])}
    return extremes | masses | {"uncarried": len(found["uncarried"])}


def has_whole_bays_of_frames(project):
    """Elsewhere an axis cuts a wall or an area's piece in two: `test_invariance.py` has those."""
    items = [project["plan"], *project["floors"], *(area for floor in project["floors"] for area in floor["areas"])]
    return all(item.get("frame", "frames") == "frames" and "polygon" not in item for item in items)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("rewritten", "tolerance"),
    [(variants.mirrored, 2e-3), (renamed, 2e-3), (variants.with_split_area, 2e-3), (variants.with_empty_axis, 0.02)],
)
def test_another_way_of_writing_it_changes_nothing(code, rewritten, tolerance):
    compared = 0
    for seed in range(12):
        project = whole(code, seed)
        if rewritten is variants.with_empty_axis and not has_whole_bays_of_frames(project.project):
            continue
        try:
            after = results(rewritten(project.changed(), Random(seed)))
        except RefusalError:
            # The part that was split off is in an opening, or the axis under a column that was moved.
            continue
        before = figures(project.results)
        margin = tolerance * max(map(abs, before.values())) / 100
        assert figures(after) == pytest.approx(before, rel=tolerance, abs=margin), seed
        if (compared := compared + 1) == 4:
            break
    assert compared
