"""The loads that combinations are made of."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from loads.messages import Text


@dataclass(frozen=True, slots=True)
class Action:
    name: Text
    # A variable load may be absent, so it is left out where it helps. A lateral one takes its signs from the
    # combination.
    nature: Literal["permanent", "variable", "lateral"]
    symbol: str
    # For a share or another intensity of a load: that load.
    part_of: str = ""


ACTIONS: Mapping[str, Action] = {
    "D": Action(Text("Dead load"), "permanent", "D"),
    "L": Action(Text("Floor live load"), "variable", "L"),
    "Lr": Action(Text("Roof live load"), "variable", "L_r"),
    "S": Action(Text("Snow or hail"), "variable", "S"),
    "R": Action(Text("Rain"), "variable", "R"),
    "T": Action(Text("Temperature and imposed deformation"), "variable", "T"),
    "H": Action(Text("Earth pressure"), "permanent", "H"),
    # Even where a code factors it as permanent, a tank may be empty and a water table low.
    "F": Action(Text("Liquid pressure"), "variable", "F"),
    "Wx": Action(Text("Wind along X"), "lateral", "W_x"),
    "Wy": Action(Text("Wind along Y"), "lateral", "W_y"),
    "Ex": Action(Text("Earthquake along X"), "lateral", "E_x"),
    "Ey": Action(Text("Earthquake along Y"), "lateral", "E_y"),
    "Lo": Action(Text("Live load that may take the factor 0.5"), "variable", "L_I", "L"),
    "Lh": Action(Text("Live load of parking, assembly and heavy uses"), "variable", "L_II", "L"),
    "La": Action(Text("Instantaneous floor live load"), "variable", "L_a", "L"),
    "Lm": Action(Text("Mean floor live load"), "variable", "L_m", "L"),
    "Lra": Action(Text("Instantaneous roof live load"), "variable", "L_r_a", "Lr"),
    "Lrm": Action(Text("Mean roof live load"), "variable", "L_r_m", "Lr"),
}
BOTH_DIRECTIONS = {"W": "Wx | Wy", "E": "Ex | Ey"}
