"""Taking loads down the members to the foundation."""

from loads.takedown.alternatives import FIXED, GREATEST, LEAST_CASE, REVERSED, CaseTerm, CheckTerm
from loads.takedown.balance import Balance
from loads.takedown.bending import Bent
from loads.takedown.building import Takedown, takedown_of
from loads.takedown.diagrams import Diagram
from loads.takedown.elastic import ElasticFloor
from loads.takedown.estimates import ELASTIC_OFFER
from loads.takedown.foundation import Footing, allowed_pressure, pads_and_strips, soil_pressure
from loads.takedown.inventory import Placed, placed_on, spanning_on
from loads.takedown.labels import title_on_floor
from loads.takedown.levels import PER_METRE, Addition, Level, Levels, Line, MemberLoads, additions_of, order
from loads.takedown.masonry import Core, CoreLevel, WallArea
from loads.takedown.methods import Both, Methods
from loads.takedown.on_plan import OnPlan
from loads.takedown.planned import PlannedFloor, Zone
from loads.takedown.ribs import Rib, rib_spacing
from loads.takedown.roof_cases import Case, RoofCases
from loads.takedown.roofing import on_beams, trusses_under, zone_of
from loads.takedown.running import Pool, RunningTotals
from loads.takedown.seismic import (
    SeismicWeight,
    counted_live,
    live_masses,
    mass_of,
    mass_parts,
    seismic_notices,
)
from loads.takedown.self_weight import OWN_WEIGHT, bearing_layers, section_of, thickness
from loads.takedown.sharing import DEAD, LEAST, ROOF, ROOFS, Adjustment, Key, Reduced, Tally
from loads.takedown.shortfalls import TOLERANCE
from loads.takedown.takeoff import takeoff_for
from loads.takedown.terms import CONTENTS, LEVERAGE, STRUCTURE, UPRIGHT, Element, Handing, Record, Term, terms_in
from loads.takedown.tracing import Feed, Leg, Tracer, sum_of
from loads.takedown.transfers import rests_on
from loads.takedown.uncarried import Uncarried, of_checks, of_takedown
