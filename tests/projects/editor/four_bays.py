from tests.loads.plan.elastic_plans import concrete
from tests.loads.plan.plans import building


def four_bays(method, **plan):
    """Of 6 m, with 200 kgf/m² of live load: the middle column has 7200 kgf by tributary areas, and 9176 by PyNite."""
    sizes = {"x_spacings": "6 6", "y_spacings": "6 6", "column_section": "40x40", "beam_section": "30x50"}
    fields = {key: value for key, value in (sizes | {"method": method} | plan).items() if value is not None}
    return building(parts={"buildups": [concrete(0.15)], "options": {"reduce_live": False}}, **fields)
