import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loads.document import MEMBER_KINDS
from tests.documents import BOLIVIA, CODES, ECUADOR, MEXICO, PERU, notices_of
from tests.loads.takedown.members import base, down, forces, levels, stack, use, why_not

USES = ["dwelling", "office", "classroom", "parking", "retail", "storage_light", "ballroom", "roof"]
# Mexico's least is note 1 on an endless area.
LEAST_FACTOR = {PERU: 0.5, ECUADOR: 0.4, MEXICO: 60 / 190}


@pytest.mark.parametrize("code", CODES)
def test_reduction_is_off_until_asked_for(code):
    project = stack(use("roof", 200), use(size=200), code=code, parts={"options": {}})
    level = base(project)
    assert (level["L"], level["Lr"]) == (level["L_unreduced"], level["Lr_unreduced"])
    assert "switched off" in why_not(project)


def test_bolivia_has_no_reduction_and_says_so():
    project = stack(use("roof", 200), use(size=200), code=BOLIVIA)
    assert (base(project)["L"], base(project)["Lr"]) == (200 * 200, 200 * 50)
    assert "has no reduction" in why_not(project)
    assert "has no reduction" in notices_of(project)
    assert "pools" not in notices_of(project)


def test_the_results_give_each_class_its_factor_and_a_roof_its_load():
    assert base(stack([use("roof", 50), use(size=50)]))["reductions"] == [
        {"name": "Roof", "area": 50, "floors": 1, "load": pytest.approx(71), "why_not": None},
        {"name": "Ordinary floors", "area": 50, "floors": 1, "factor": pytest.approx(0.71), "why_not": None},
    ]


def test_an_entered_live_load_is_never_reduced():
    project = stack([use("roof", 50), use(size=50)], carries=forces(L=1000, Lr=300))
    assert (down(project), down(project, "Lr")) == (pytest.approx([7100 + 1000]), pytest.approx([3550 + 300]))
    assert "has no occupancy" in notices_of(project)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.sampled_from(CODES),
    st.sampled_from(["kgf", "si"]),
    st.sampled_from(list(MEMBER_KINDS)),
    st.lists(st.builds(use, st.sampled_from(USES), st.integers(0, 600)), min_size=1, max_size=5),
)
def test_a_load_lies_between_its_least_and_the_whole_and_has_a_factor_or_a_reason(code, units, kind, floors):
    for level in levels(stack(*floors, code=code, units=units, kind=kind)):
        for load, least in (("L", LEAST_FACTOR.get(code, 1)), ("Lr", 0.5)):
            whole = level[f"{load}_unreduced"]
            assert least * whole - 1e-6 <= level[load] <= whole + 1e-6
        assert level["reductions"] or not level["tributary"]
        for each in level["reductions"]:
            assert bool(each["why_not"]) != bool(each.get("factor") or each.get("load"))
