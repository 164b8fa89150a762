"""The geometry of a plan: where the areas and members are, and which member takes what."""

from loads.plan.budget import check_budget
from loads.plan.empty_axes import readings
from loads.plan.frame import Column, Frame, unsized
from loads.plan.grid import Crossing, Grid, Point, Segment, block_of, grid_of, segments_between, snapped
from loads.plan.layout import FloorLayout, Layout, Piece, bay_pieces, layout_of, opening_pieces
from loads.plan.places import (
    PERIMETER,
    REST,
    Blocks,
    Extent,
    Places,
    Points,
    blocks_at,
    member_name,
    places_of,
    points_at,
    shares_in,
)
from loads.plan.placing import Placing, along, at, placing_on
from loads.plan.quantities import (
    Spread,
    Taken,
    beams_taken,
    by_span,
    displaced_by_beams,
    displaced_by_columns,
    joined,
    lengths_carried,
    lengths_resting,
    one_sided,
    possible_ways,
    slab_taken,
    spread_of,
)
from loads.plan.reactions import Shares, Stretch
from loads.plan.shapes import HAIR, polygons_in, union
from loads.plan.slab import Cell, Slab
from loads.plan.spans import Span
from loads.plan.statics import around_wells, beams_missed, by_name, drawn_to, gains, slab_missed
from loads.plan.structure import Structure, WallRun, structure_of
from loads.plan.tributary import SizedBeams, Tributaries, sized_beams, tributaries_of
