"""The types of load that combinations are made of."""

from enum import StrEnum
from typing import Literal, Self, TypeVar

from loads.messages import Text

T = TypeVar("T")


class LoadType(StrEnum):
    """Its value is its name in project files, results and the notation of combinations."""

    DEAD = "D", "D", "permanent", Text("Dead load")
    LIVE = "L", "L", "variable", Text("Floor live load")
    ROOF = "Lr", "L_r", "variable", Text("Roof live load")
    SNOW = "S", "S", "variable", Text("Snow or hail")
    RAIN = "R", "R", "variable", Text("Rain")
    TEMPERATURE = "T", "T", "variable", Text("Temperature and imposed deformation")
    EARTH = "H", "H", "permanent", Text("Earth pressure")
    # Even where a code factors it as permanent, a tank may be empty and a water table low.
    LIQUID = "F", "F", "variable", Text("Liquid pressure")
    WIND_X = "Wx", "W_x", "lateral", Text("Wind along X")
    WIND_Y = "Wy", "W_y", "lateral", Text("Wind along Y")
    QUAKE_X = "Ex", "E_x", "lateral", Text("Earthquake along X")
    QUAKE_Y = "Ey", "E_y", "lateral", Text("Earthquake along Y")
    # A roof's own cases, from both senses already. They take the size of the factor of `Wx` or `Wy`, not its sign.
    ROOF_WIND_X = "Wrx", "W_r_x", "lateral", Text("Wind on the roof, along X")
    ROOF_WIND_Y = "Wry", "W_r_y", "lateral", Text("Wind on the roof, along Y")
    ORDINARY_LIVE = "Lo", "L_I", "variable", Text("Live load that may take the factor 0.5"), "L"
    HEAVY_LIVE = "Lh", "L_II", "variable", Text("Live load of parking, assembly and heavy uses"), "L"
    INSTANT_LIVE = "La", "L_a", "variable", Text("Instantaneous floor live load"), "L"
    MEAN_LIVE = "Lm", "L_m", "variable", Text("Mean floor live load"), "L"
    INSTANT_ROOF = "Lra", "L_r_a", "variable", Text("Instantaneous roof live load"), "Lr"
    MEAN_ROOF = "Lrm", "L_r_m", "variable", Text("Mean roof live load"), "Lr"

    symbol: str
    label: Text
    # It is left out where it helps.
    is_variable: bool
    # Wind and earthquake, which take their signs from the combination.
    is_lateral: bool
    _whole: str

    def __new__(
        cls,
        key: str,
        symbol: str = "",
        nature: Literal["permanent", "variable", "lateral"] = "permanent",
        label: Text | None = None,
        whole: str = "",
    ) -> Self:
        load = str.__new__(cls, key)
        load._value_, load.symbol, load.label, load._whole = key, symbol, label or Text(key), whole
        load.is_variable, load.is_lateral = nature == "variable", nature == "lateral"
        return load

    @property
    def is_reversible(self) -> bool:
        """Combinations try it in both senses."""
        return self.is_lateral or self is LoadType.TEMPERATURE

    @property
    def may_be_absent(self) -> bool:
        """Earth is permanent, but a fill may be dug out, and the groundwater in it low."""
        return self.is_variable or self is LoadType.EARTH

    @property
    def may_lift(self) -> bool:
        """Water, in a tank or in the ground, also pushes up."""
        return self in {LoadType.LIQUID, LoadType.EARTH}

    @property
    def combined_as(self) -> "LoadType":
        """The load whose place it takes in a combination."""
        return WIND[ROOF_WIND.index(self)] if self in ROOF_WIND else self

    @property
    def part_of(self) -> "LoadType | None":
        """For a share or another intensity of a load: that load."""
        return LoadType(self._whole) if self._whole else None

    def where_favourable(self, whole: T, least_dead: T) -> T | float:
        """As much of a load as can be counted on where it helps."""
        if self.is_variable:
            return 0.0
        return least_dead if self is LoadType.DEAD else whole


class DeadPart(StrEnum):
    """The other figures of a dead load."""

    LEAST = "D_min"
    SELF_WEIGHT = "PP"
    OTHER = "SD"


AnyLoad = LoadType | DeadPart
WHOLE_LOADS = tuple(load for load in LoadType if not load.part_of)
GRAVITY = LoadType.DEAD, LoadType.LIVE, LoadType.ROOF, LoadType.SNOW
WIND = LoadType.WIND_X, LoadType.WIND_Y
ROOF_WIND = LoadType.ROOF_WIND_X, LoadType.ROOF_WIND_Y
# Those that can be entered, and named in a combination.
ENTERED_LOADS = tuple(load for load in WHOLE_LOADS if load not in ROOF_WIND)
EARTHQUAKE = LoadType.QUAKE_X, LoadType.QUAKE_Y
LIVE_PARTS = LoadType.ORDINARY_LIVE, LoadType.HEAVY_LIVE
# Of each live load: the instantaneous and the mean one.
INTENSITIES = {
    LoadType.LIVE: (LoadType.INSTANT_LIVE, LoadType.MEAN_LIVE),
    LoadType.ROOF: (LoadType.INSTANT_ROOF, LoadType.MEAN_ROOF),
}
BOTH_DIRECTIONS = {"W": " | ".join(WIND), "E": " | ".join(EARTHQUAKE)}
# For text that may name one.
LOAD_TYPES = {load.value: load for load in LoadType}
