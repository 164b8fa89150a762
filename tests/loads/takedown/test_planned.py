import pytest

from loads import read_document
from loads.rules import all_codes
from tests.documents import CODES, ECUADOR, PERU, buildup, layer, notices_of, refusal_of, results_of
from tests.loads.plan.plans import building, by_member, picked, removed, storey, zone

SOLID = buildup(layer(unit_weight="2400 kgf/m^3", thickness="0.2 m", role="cast_slab"))
BRICK = buildup(layer(load="250 kgf/m^2"), name="Muro")
SECTIONS = {"column_section": "40x40", "beam_section": "30x50"}


def concrete(*floors, **plan):
    return building(*floors, parts={"buildups": [SOLID, BRICK]}, **SECTIONS | plan)


def test_beams_and_columns_weigh_only_what_is_not_slab():
    interior = 24 * 480 + (4 + 6) * 0.3 * (0.5 - 0.2) * 2400 + 0.4 * 0.4 * (3 - 0.2) * 2400
    # The slab stops at the axis, so it overlaps half of an edge beam and a quarter of a corner column.
    corner = 6 * 480 + (2 + 3) * (0.3 * 0.5 - 0.15 * 0.2) * 2400 + (0.16 * 3 - 0.04 * 0.2) * 2400
    assert picked(by_member(concrete(), "D"), "B-2", "A-1") == pytest.approx([interior, corner])


def test_nothing_is_deducted_from_a_slab_that_is_not_marked_as_cast():
    project = building(**SECTIONS)
    assert by_member(project, "D")["B-2"] == pytest.approx(24 * 500 + 10 * 0.15 * 2400 + 0.16 * 3 * 2400)
    assert "not deducted" in notices_of(project)


def test_a_section_may_change_by_floor_and_by_column():
    floors = storey(name="2"), storey(column_section="50x50")
    project = building(*floors, frame="flat_slab", column_section="40x40", columns=[{"at": "A-1", "section": "30x30"}])
    assert picked(by_member(project, "self_weight"), "B-2", "A-1") == pytest.approx(
        [(0.16 + 0.25) * 7200, 2 * 0.09 * 7200]
    )


def test_a_wall_gives_its_load_per_metre():
    walls = [{"at": "A-1:A-3", "buildup": "Muro", "openings": "6 m^2"}]
    found = by_member(concrete(storey(name="2"), storey(), slab="x", walls=walls), "per_metre")["M A/1-2"]
    assert (found["D"], found["L"]) == pytest.approx((2 * (2 * 480 + 250 * (3 - 0.2 - 6 / 12)), 2 * 2 * 200))


def test_a_columns_kind_sets_its_reduction_and_can_be_overridden():
    floors, options = (storey(name="2"), storey()), {"reduce_live": True}
    member = {"name": "B-2", "on_plan": True, "kind": "edge_column_cantilever"}
    for members, k_ll in (([], 4), ([member], 3)):
        project = building(*floors, code=ECUADOR, parts={"options": options, "members": members, "units": "si"})
        assert by_member(project, "L")["B-2"] == pytest.approx(48 * 2 * (0.25 + 4.57 / (k_ll * 48) ** 0.5))


def test_a_load_on_a_named_beam_reaches_its_columns():
    carries = [{"floor": "1", "load": "D", "line_load": "100 kgf/m"}]
    project = building(parts={"members": [{"name": "V 1/A-B", "on_plan": True, "carries": carries}]})
    assert picked(by_member(project, "D"), "V 1/A-B", "A-1") == pytest.approx([4 * 500 + 400, 6 * 500 + 200])


@pytest.mark.parametrize(
    ("member", "refusal"),
    [
        ({"name": "D-9", "on_plan": True}, "no member of this name"),
        ({"name": "B-2", "on_plan": True, "kind": "edge_beam"}, "cannot be given a beam's kind"),
        ({"name": "B-2", "on_plan": True, "section": "30x30"}, "The plan sets this"),
    ],
)
def test_a_wrong_amendment_is_refused(member, refusal):
    assert refusal in refusal_of(building(parts={"members": [member]}))


def test_a_column_needs_its_storey_height():
    assert "Floor “1” › height" in refusal_of(concrete({"name": "1", "areas": [zone()]}))


@pytest.mark.parametrize(
    ("project", "warning"),
    [
        (building(), "no section have no weight"),
        (concrete(columns=removed("A-1:A-3")), "pulls up on its footing"),
        (concrete(openings=[{"polygon": "0 0; 4 4.5"}]), "Openings take most of the panel at x = 2 m, y = 3 m"),
        (concrete(slab="x", beams=removed("A-1:A-2")), "a cantilever as long as the span behind it, at x = 2 m"),
        (concrete(slab="x", beams=removed("B-1:B-3")), "so they take none: B-1, B-2, B-3."),
        (concrete(storey(name="2"), storey(), columns=[{"at": "A-2", "dx": "-1 m", "floor": "2"}]), "A-2 is not under"),
        (concrete(storey(name="2"), storey(zone(bays="A-1:C-2 A-2"))), "and none here: B-2."),
    ],
)
def test_what_may_lighten_a_load_is_warned_of(project, warning):
    assert warning in notices_of(project, "warning")


def test_a_declared_void_and_a_short_overhang_need_no_warning():
    floors = storey(name="2"), storey(zone(bays="A-1:C-2 A-2"))
    project = concrete(*floors, openings=[{"bays": "B-2", "floor": "1"}], overhang_left="1 m")
    assert notices_of(project, "warning") == ""


@pytest.mark.parametrize("code", CODES)
def test_each_sample_is_in_equilibrium_on_its_footings(code):
    results = at_rest((all_codes()[code].folder / "sample.json").read_bytes())
    assert results["equilibrium"]["taken"] == pytest.approx(results["equilibrium"]["applied"])
    assert all(0.3 < footing["footing_width"] < 3 for footing in results["foundation"])
    assert [each for each in results["notices"] if each["level"] == "warning" and each["places"]] == []


@pytest.mark.parametrize("file", sorted(all_codes()[PERU].folder.parent.glob("*/samples/*.json")), ids=lambda x: x.stem)
def test_each_sample_of_free_members_is_in_equilibrium_and_warns_only_of_continuity(file):
    results = at_rest(file.read_bytes())
    assert results["equilibrium"]["taken"] == pytest.approx(results["equilibrium"]["applied"])
    assert not any(each["typed"] for each in results["transfers"])
    warnings = [each["text"] for each in results["notices"] if each["level"] == "warning"]
    # At rest, a roof with a ridge misses its wind.
    assert all("If they are continuous" in each or "No wind acts on this roof" in each for each in warnings)


def at_rest(source):
    """With no wind or earthquake on the building, which bring warnings of their own."""
    project = read_document(source)
    checks = [each for each in project.get("checks", ()) if each["kind"] not in {"earthquake", "wind_building"}]
    return results_of({**project, "checks": [each for each in checks if "check" not in each]})
