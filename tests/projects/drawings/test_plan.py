from xml.etree import ElementTree

from loads.calculation import calculate_draft
from projects.drawings.plan import PlanDrawing, scene_of
from tests.loads.plan.plans import building


def scene(**plan):
    return scene_of(calculate_draft(building(**plan)), 0)


def test_columns_are_drawn_to_scale_and_in_their_shape():
    """12 m of plan take 480 px, so a metre takes 40."""
    drawing = PlanDrawing(scene(column_section="30x60", columns=[{"at": "B-2", "section": "D50"}]))
    members = ElementTree.fromstring(f"<g>{drawing.layers()[-1]}</g>")
    drawn = [tuple(float(each.get(key, 0)) for key in ("width", "height", "rx")) for each in members.iter("rect")]
    assert sorted(drawn) == [(12, 24, 0)] * 8 + [(20, 20, 10)]


def test_a_plan_is_drawn_again_for_a_columns_section_but_not_for_a_beams():
    first = scene(column_section="30x30", beam_section="25x50")
    assert scene(column_section="30x30", beam_section="30x60") == first
    assert scene(column_section="40x40", beam_section="25x50") != first
