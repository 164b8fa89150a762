"""The geometry of a plan: where the areas and members are, and which member takes what."""

from loads.plan.beam_quantities import by_span, lengths_carried, lengths_resting, spread_of
from loads.plan.continuity import drawn_to, gains
from loads.plan.effort import plan_effort
from loads.plan.empty_axes import readings
from loads.plan.frame import Column, Frame
from loads.plan.grid import Crossing, Grid, Point, Segment, grid_of, snapped
from loads.plan.layout import REST, FloorLayout, Layout, Piece, bay_pieces, layout_of, opening_pieces
from loads.plan.placing import Placing, along, at, placing_on
from loads.plan.quantities import beams_taken, slab_displaced, slab_taken
from loads.plan.reactions import Shares, Stretch
from loads.plan.ribs import possible_ways
from loads.plan.shapes import HAIR, polygon_from, polygons_in, union
from loads.plan.sky import uncovered_parts
from loads.plan.slab import Cell, Slab
from loads.plan.spans import Span
from loads.plan.statics import around_wells, beams_missed, by_name, slab_missed
from loads.plan.structure import structure_of
from loads.plan.tributary import Tributaries, tributaries_of
