"""Ecuador's checks, in the order that they are offered."""

from loads.codes.ecuador import concentrated, eaves, particular, wind, wind_shapes

CHECKS = (*wind.CHECKS, *wind_shapes.CHECKS, eaves.CHECK, concentrated.CHECK, *particular.CHECKS)
