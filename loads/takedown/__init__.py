"""Taking loads down the members to the foundation."""

from loads.takedown.additions import Addition, additions_of
from loads.takedown.alternatives import FIXED, GREATEST, LEAST_CASE, REVERSED, CheckTerm
from loads.takedown.balance import GRAVITY, Balance
from loads.takedown.building import Takedown
from loads.takedown.carries import Weigher
from loads.takedown.foundation import Footing, pads_and_strips
from loads.takedown.ledger import LEAST, LIVE_PARTS, ROOFS, UNREDUCED_ROOF, Key, Reduced
from loads.takedown.levels import Level, MemberLoads, order
from loads.takedown.on_plan import OnPlan
from loads.takedown.planned import PlannedFloor
from loads.takedown.remarks import about_member
from loads.takedown.seismic import SeismicWeight, seismic_notices, whole_weight
from loads.takedown.self_weight import OWN_WEIGHT, thickness
from loads.takedown.terms import CONTENTS, FULL_FACTOR, Term
from loads.takedown.transfers import member_name, shares_in
from loads.takedown.uncarried import Uncarried, of_checks, of_takedown
