"""Peru's checks, in the order that they are offered."""

from loads.codes.peru import (
    barriers,
    ground,
    imposed,
    moving,
    real_loads,
    roof_snow,
    stability,
    stiffness,
    wind,
    wind_surfaces,
)

_TOPICS = (wind, wind_surfaces, roof_snow, real_loads, barriers, moving, ground, imposed, stability, stiffness)
CHECKS = tuple(kind for topic in _TOPICS for kind in topic.CHECKS)
