import pytest
import shapely

from loads.plan.shapes import parts_in


@pytest.mark.parametrize(("x", "y"), [(0, 0), (276_543.21, 8_654_321.12)])
def test_a_rectangle_cuts_rectangles_and_other_shapes_alike(x, y):
    corners = [(1, 1, 2, 2), (3, 1, 6, 2), (4, 0, 5, 3), (-1, -1, 9, 9)]
    shapes = [shapely.box(x + a, y + b, x + c, y + d) for a, b, c, d in corners]
    shapes.append(shapely.Polygon([(x + 3, y), (x + 5, y), (x + 3, y + 2)]))
    found = parts_in(shapely.STRtree(shapes), shapely.box(x, y, x + 4, y + 3))
    assert {index: size for index, _, size in found} == pytest.approx({0: 1, 1: 1, 3: 12, 4: 1.5})
