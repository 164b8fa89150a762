"""Weighing layers, build-ups, areas and floors."""

from loads.areas.buildups import Buildups, weigh_buildups
from loads.areas.floors import Footprint, Placard, floor_loads, placards
from loads.areas.intensities import area_case
from loads.areas.layers import catalogued
from loads.areas.live import at_least_that_of, design_live, row_named
from loads.areas.stacking import stacking_notices
