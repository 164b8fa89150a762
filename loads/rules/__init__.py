"""What a code may declare, the records that its clauses are handed, its tables and its combinations."""

from loads.rules.catalogue import COMMON_USES, Synonyms, all_codes, all_synonyms, code_of_row, material
from loads.rules.checks import (
    LEFT,
    RIGHT,
    TOPICS,
    VERDICT,
    Arrow,
    Band,
    Curve,
    Dimension,
    Found,
    Output,
    Point,
    Sketch,
    Table,
    gives,
    sideways,
)
from loads.rules.code import (
    AreaCase,
    AreaLoads,
    Basis,
    Building,
    CheckCase,
    CheckKind,
    Checks,
    Code,
    Combined,
    FloorLoads,
    Purlin,
    Reduction,
    Roof,
    Roofing,
    Totals,
    UnitLoads,
    not_allowed,
)
from loads.rules.combinations import Combination, CombinationSet, Effects, Envelope, sets_in
from loads.rules.counterparts import (
    alike,
    by_common_use,
    candidates,
    carry_over,
    changing_use,
    has_occupancy,
    remember,
    remembered_under,
)
from loads.rules.inputs import read_inputs
from loads.rules.lateral import ROOT_OF_SQUARES, THIRTY_PER_CENT, Directions, Form, Push, Resting, Survey
from loads.rules.nodes import LISTS, OBJECTS, ROOT, Field, Node, root_of
from loads.rules.notation import expand
from loads.rules.own_combinations import left_out, most_alternatives, with_own_combinations
from loads.rules.own_formulas import Vocabulary, usable_loads
from loads.rules.reduction import (
    FACTOR,
    FLOORS,
    ONE_FLOOR,
    POOLING,
    Bound,
    LiveClass,
    Outcome,
    Rule,
    Support,
    Threshold,
    Worked,
    factors_of,
    member_factor,
    on_counted_area,
    outcome_of,
    within_limits,
)
from loads.rules.roofs import Concentrated, Drift, Face, Strip, WindOnRoof
from loads.rules.seismic import ENGINEERS_FRACTION, OptionsWithFraction, SeismicRule
from loads.rules.tables import Material, Occupancy, Printed, Tables, printed
from loads.rules.weights import BuildupWeight, LayerWeight
