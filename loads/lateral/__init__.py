"""Masses and sideways forces: where each floor's mass and each storey's stiffness are, and each member's shear."""

from loads.lateral.building import Lateral, lateral_of
from loads.lateral.cautions import HAND_METHOD, NO_AXIAL, cautions, sharing_warnings, uncarried
from loads.lateral.masses import Lump, Mass, gathered, title_of
from loads.lateral.members import Horizontal, StoreyForces, Together
from loads.lateral.sharing import Shared, StoreyShears, way_of_load
from loads.lateral.stiffness import Stiffness, stiffness_of
from loads.lateral.survey import BuildingSurvey
