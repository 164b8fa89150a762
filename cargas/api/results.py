"""The shape of `loads.as_json`, for OpenAPI. Replies never pass through these models, which could drop a key."""

from typing import Any

from django.http import HttpResponse, JsonResponse
from pydantic import BaseModel, ConfigDict, Field

from loads import as_json, calculate


def results_reply(document: dict[str, Any]) -> HttpResponse:
    return JsonResponse(as_json(calculate(document)), json_dumps_params={"allow_nan": False})


class Open(BaseModel):
    model_config = ConfigDict(extra="allow")


class Named(Open):
    name: str


class Units(Open):
    force: str = Field(examples=["kgf"])
    line_load: str = Field(examples=["kgf/m"])
    pressure: str = Field(examples=["kgf/m²"])


class Envelope(Open):
    max: float
    min: float
    max_by: str
    min_by: str


class Loads(Open):
    D: float = Field(description="Dead load")
    L: float = Field(description="Floor live load")
    Lr: float = Field(description="Roof live load")
    S: float = Field(description="Snow or hail")
    service: float
    factored: float | None
    envelope: dict[str, Envelope] = Field(description="By the id of each set of combinations.")


class Totals(Loads):
    area: float
    self_weight: float
    other_dead: float


class Intensities(Open):
    D_min: float
    Wa: float | None = Field(None, description="Mexico: the instantaneous live load")
    W: float | None = Field(None, description="Mexico: the mean live load")


class AreaLoads(Intensities, Totals, Named):
    """Per m², and unreduced."""

    row: str = Field(description="The id of its occupancy.")
    concentrated: float | None


class FloorLoads(Named):
    areas: list[AreaLoads]
    totals: Totals


class LayerWeight(Named):
    D: float


class BuildupWeight(LayerWeight):
    layers: list[LayerWeight]


class Reduction(Named):
    area: float
    floors: int
    factor: float | None = None
    load: float | None = None
    why_not: str | None


class Level(Intensities, Loads, Named):
    """The forces just below one floor, added up from the top."""

    tributary: float
    self_weight: float
    L_unreduced: float
    Lr_unreduced: float
    reductions: list[Reduction]
    per_metre: dict[str, float | None] | None = None
    peak_per_metre: dict[str, float | None] | None = None


class MemberLoads(Named):
    kind: str
    levels: list[Level]


class Footing(Loads, Named):
    footing_area: float | None
    footing_width: float | None


class Balance(Named):
    applied: float
    taken: float
    holds: bool


class Equilibrium(Balance):
    floors: list[Balance]


class SeismicWeight(Named):
    dead: float
    live: float
    weight: float


class CheckResults(Named):
    kind: str
    results: dict[str, bool | float]
    units: dict[str, str]
    tables: dict[str, list[dict[str, str | float]]]


class Uncarried(Open):
    """A load that was calculated and that nothing carries."""

    place: str
    what: str
    amount: float
    unit: str
    why: str


class Notice(Open):
    clause: str
    text: str
    level: str = Field(examples=["warning", "reading", "duty"])
    places: list[str]


class Results(Named):
    """Unrounded numbers, in metres and the `units` given."""

    code: str
    units: Units
    buildups: list[BuildupWeight]
    floors: list[FloorLoads]
    totals: Totals
    members: list[MemberLoads]
    beams: list[MemberLoads]
    foundation: list[Footing]
    equilibrium: Equilibrium | None
    seismic_weights: list[SeismicWeight]
    checks: list[CheckResults]
    uncarried: list[Uncarried]
    notices: list[Notice]
