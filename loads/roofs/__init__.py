"""What a roof with a ridge is designed with: its cases, and the loads on its purlins, girts and trusses."""

from loads.roofs.building import METHOD, RoofLoads, Roofs, roofs_in
from loads.roofs.cases import OfCases, is_shown
from loads.roofs.purlins import KINDS, LineCase, PurlinLoads
from loads.roofs.trusses import Joint, Reaction, Truss, TrussCase
