"""The geometry of a plan: where the areas and members are, and which member takes what."""

from loads.plan.budget import check_budget
from loads.plan.continuity import drawn_to, gains
from loads.plan.elastic.model import (
    JOINED,
    POISSON,
    STEEL,
    TIMBER,
    FloorModel,
    Meshed,
    Reactions,
    model_of,
    nodes_of,
)
from loads.plan.elastic.reactions import reactions_to
from loads.plan.empty_axes import readings
from loads.plan.framing import Framed
from loads.plan.grid import Crossing, Grid, Segment, block_of, grid_of, segments_between, snapped
from loads.plan.gridded import touched_by
from loads.plan.kinds import kinds_of
from loads.plan.layout import FloorLayout, Layout, Piece, bay_pieces, layout_of, opening_pieces
from loads.plan.members import BadGeometryError, Column, Fault, Frame, Wall, coordinates
from loads.plan.mending import linears
from loads.plan.panels import Panel
from loads.plan.places import (
    PERIMETER,
    REST,
    Blocks,
    Extent,
    Landmarks,
    Places,
    Points,
    blocks_at,
    in_capitals,
    landmarks_of,
    member_name,
    places_of,
    points_at,
    shares_in,
)
from loads.plan.placing import Placing, along, at, on_member, placing_on
from loads.plan.quantities import (
    SizedBeams,
    Taken,
    column_footprints,
    deducted,
    main_ways,
    possible_ways,
    sized_beams,
    sizes_of,
    strip_footprints,
)
from loads.plan.reactions import Division, Flow, Force, Shares, Stretch
from loads.plan.roofs import roofs_of
from loads.plan.shapes import (
    FACE,
    HAIR,
    SAME,
    SLIP,
    Line,
    Point,
    common,
    cross,
    dot,
    less,
    meetings,
    near_pairs,
    polygons_in,
    rings_of,
    solids_in,
    union,
    way_of,
    welded,
)
from loads.plan.spanning import Direction, Strips, direction_of
from loads.plan.spans import Support
from loads.plan.structure import Structure, faults_in, structure_of
from loads.plan.tributary import Share, Tributaries, place_of_panel, tributaries_of
