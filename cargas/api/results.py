"""The shape of `loads.as_json`, for OpenAPI. Replies never pass through these models, which could drop a key."""

from collections.abc import Sequence
from http import HTTPStatus
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from pydantic import BaseModel, ConfigDict, Field, create_model

from cargas.api.common import Parameters
from cargas.api.errors import ApiError
from loads import Problem, as_json, calculate
from loads.messages import excerpt
from loads.plan import in_capitals
from loads.results import diagram_json
from loads.takedown import MemberLoads as Beam

_MOST_DIAGRAMS = 50


class Calculation(Parameters):
    diagram: list[str] = Field(
        [],
        max_length=_MOST_DIAGRAMS,
        description="The name of a beam of the plan, whose levels then have a `diagram`. Repeat it for more beams.",
    )


def results_reply(document: dict[str, Any], query: Calculation) -> HttpResponse:
    results = calculate(document)
    assert results.takedown is not None
    beams = _named(query.diagram, results.takedown.beams)
    reply = as_json(results)
    for each in (each for each in reply["beams"] if each["name"] in beams):
        for listed, level in zip(each["levels"], beams[each["name"]].levels, strict=True):
            listed["diagram"] = level.diagram and diagram_json(level.diagram)
    return JsonResponse(reply, json_dumps_params={"allow_nan": False})


def _named(names: Sequence[str], beams: Sequence[Beam]) -> dict[str, Beam]:
    wanted = {in_capitals(name): name for name in names}
    found = {beam.name: beam for beam in beams if wanted and in_capitals(beam.name) in wanted}
    if unknown := sorted(wanted.keys() - map(in_capitals, found)):
        cause = _("The plan has no beam “%(name)s”. Take its name from the results' beams.")
        problems = [Problem((), "diagram", cause % {"name": excerpt(wanted[key])}) for key in unknown]
        raise ApiError(HTTPStatus.UNPROCESSABLE_ENTITY, problems)
    return found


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


class ByType(Open):
    """Any other type of load that acts is here too, under its own key."""

    D: float | None = None
    L: float | None = None
    Lr: float | None = None
    S: float | None = None


class Reaction(ByType):
    """Unreduced. A cantilever has one, and a span has its start's and then its end's."""

    on: str = Field(description="The column, walls or beams that hold this end.")


class Trapezoid(Open):
    load: str = Field(examples=["D"])
    start: float = Field(description="In metres from the beam's start.")
    end: float
    first: float = Field(description="The load per metre at `start`.")
    last: float


# Python reserves the word, and ninja's schema ignores an alias.
_FROM: dict[str, Any] = {"from": (list[str], Field(description="The beams and the loads that make it up."))}


class PointLoad(create_model("Brought", __base__=Open, **_FROM)):  # type: ignore[misc]
    load: str = Field(examples=["D"])
    place: float = Field(description="In metres from the beam's start.")
    force: float


class Diagram(Open):
    """The unreduced loads along a beam or a rib."""

    length: float
    trapezoids: list[Trapezoid]
    point_loads: list[PointLoad]
    reactions: list[Reaction]
    equivalent_per_metre: ByType


class Combined(Open):
    D: float
    L: float
    Lr: float
    S: float
    service: float
    factored: float | None


class Horizontal(Open):
    """The greatest under one set of combinations, with the code's rule for the earthquake's two directions."""

    shear: list[float] = Field(description="Along each of the level's `axes`.")
    by: list[str] = Field(description="The combination that gives each of those.")
    overturning: float | None = Field(description="Of a wall.")


class Methods(Open):
    """Unreduced, by type of load."""

    tributary: dict[str, float]
    elastic: dict[str, float] = Field(description="With alternate spans, also L_max, L_min, Lr_max and Lr_min.")


class ElasticFloor(Named):
    mesh_size: float
    applied: float = Field(description="The floor's own gravity load that bends it, unreduced.")
    taken: float
    change_on_halving: float = Field(description="The most that halving the mesh changed a reaction, as a share.")


class Elastic(Open):
    method: str = Field(examples=["compared", "elastic", "greater"])
    alternate_spans: bool
    floors: list[ElasticFloor]


class Level(Intensities, Loads, Named):
    """The forces just below one floor, added up from the top."""

    tributary: float
    self_weight: float
    L_unreduced: float
    Lr_unreduced: float
    reductions: list[Reduction]
    per_metre: dict[str, float | None] | None = None
    peak_per_metre: dict[str, float | None] | None = None
    equivalent_per_metre: ByType | None = Field(
        None, description="Of a beam of the plan: the uniform load that gives the same greatest moment, unreduced."
    )
    reactions: list[Reaction] | None = Field(None, description="Of a beam of the plan.")
    diagram: Diagram | None = Field(None, description="Only of the beams that the parameter `diagram` names.")
    stress: Combined | None = Field(
        None, description="Of a wall whose thickness is known: on its net section, in the unit of pressure."
    )
    shear: dict[str, float] | None = Field(
        None, description="Of a column or wall of the plan: the size of its force in this storey, by Ex, Ey, Wx and Wy."
    )
    overturning: dict[str, float] | None = Field(
        None, description="Of such a wall, likewise: at the foot of the storey, in the unit of force times metres."
    )
    methods: Methods | None = Field(None, description="Of a column or wall of a plan that has an elastic analysis.")
    axes: list[float] | None = Field(None, description="In degrees from X: a wall's length, or a column's two axes.")
    horizontal: dict[str, Horizontal] | None = Field(None, description="By the id of each set that has those loads.")


class MemberLoads(Named):
    kind: str
    levels: list[Level]


class Transfer(Open):
    """A column or a wall that stops."""

    member: str
    floor: str = Field(description="The one that it stands on.")
    rests_on: list[str]
    on_slab: bool = Field(description="Whether some of it has only slab under it.")
    typed: bool = Field(description="Whether the engineer gave the shares.")
    shares: dict[str, float] = Field(description="Of an even load, by column or wall. One that it lifts is negative.")


class Rib(Diagram):
    """The one of a ribbed area that bends most."""

    floor: str
    area: str
    spacing: float
    per_metre: ByType = Field(description="Of the area's own loads, without what stands on it.")


class WallArea(Named):
    """Of the storey under a floor."""

    floor_area: float
    area_x: float
    area_y: float
    ratio_x: float | None
    ratio_y: float | None
    left_out: list[str] = Field(description="The walls whose build-up gives no thickness.")


class CoreLevel(Combined, Named):
    """The sums of its walls, just below one floor."""


class Core(Named):
    walls: list[str]
    levels: list[CoreLevel]


class Footing(Loads, Named):
    footing_area: float | None
    footing_width: float | None
    # What release 1 stored lacks these.
    uplift: float | None = Field(None, description="The most that a combination lifts it. Null if none does.")
    holding_weight: float | None = Field(None, description="The dead load that it needs so that none lifts it.")
    methods: Methods | None = None


class OnFloor(Named):
    floor: str


class Case(Open):
    """One of a load's alternatives."""

    title: str
    load: str = Field(examples=["D", "Wrx"])


class Strip(Open):
    start: float = Field(description="The plan's coordinate across the ridge.")
    end: float
    pressure: float = Field(description="Wind is at right angles to the roof, and the rest is per area in plan.")


class RoofCase(Case):
    strips: list[Strip] = Field(description="Those that overlap add up.")


class Roof(OnFloor):
    """An area that has a ridge."""

    shape: str = Field(examples=["two_slopes", "one_slope", "curved"])
    edges: list[float] = Field(description="The plan's coordinates across the ridge.")
    supports: list[float] = Field(description="Likewise, of its outer columns or walls.")
    rise: float
    cases: list[RoofCase]
    patterns: dict[str, float] | None = Field(description="Honduras: the results of `roof_patterns` for a purlin.")


class PurlinCase(Case):
    normal: float
    along: float


class PerMetre(Open):
    D: float = Field(description="Vertical, as are Lr and S.")
    Lr: float
    S: float
    W_max: float = Field(description="At right angles to the surface, and positive inwards.")
    W_min: float


class Purlin(Open):
    """Per metre, and unreduced."""

    kind: str = Field(examples=["inner", "steepest", "eaves", "valley", "girt"])
    place: float | None = Field(description="Across the ridge. Null for an inner one or a girt.")
    angle: float = Field(description="Of the surface there, in degrees.")
    span: float = Field(description="The longest. Zero for a girt.")
    per_metre: PerMetre
    cases: list[PurlinCase]
    normal: dict[str, Envelope] = Field(description="At right angles to the surface, by set of combinations.")
    along: dict[str, Envelope] = Field(description="Down the slope or the wall, likewise.")


class Girt(Purlin, OnFloor):
    """Named by its area."""


class Purlins(Purlin, OnFloor):
    """The inner one, named by its area."""

    others: list[Purlin]


class TrussCase(Case):
    vertical: list[float] = Field(description="Downwards, at each joint.")
    horizontal: list[float] = Field(description="Towards +X or +Y.")
    reactions: list[float] = Field(description="Upwards, in the order of the truss's own.")


class TrussReaction(Open):
    on: str
    place: float
    envelope: dict[str, Envelope]


class Truss(OnFloor):
    """A beam across a ridge. Its loads are unreduced."""

    joints: list[list[float]] = Field(description="Each is its place across the ridge, and its height over the eaves.")
    cases: list[TrussCase]
    reactions: list[TrussReaction]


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
    # What release 1 stored lacks these.
    above_base: bool = Field(True, description="Whether the earthquake acts on it. True of all while there is none.")
    centre: list[float] | None = Field(None, description="Of its mass: X and Y on the plan. Null with no plan.")
    inertia: float | None = Field(None, description="Rotational, about that centre, in the unit of force · s² · m.")


class StoreyLoad(Open):
    shear: float
    eccentricity: float = Field(description="The coordinate of the shear's line, less that of the centre of rigidity.")
    torsion: float = Field(description="Anticlockwise, for the load in its positive sense.")
    accidental_torsion: float = Field(description="Of this floor and those above, in either sense. Zero for wind.")


class StoreyShear(Named):
    """Of the storey under a floor. Stiffnesses are over the modulus of elasticity, or over the greatest of them."""

    centre: list[float | None] = Field(description="Of rigidity: X and Y, each null where nothing fixes it.")
    stiffness_x: float = Field(description="In m.")
    stiffness_y: float
    stiffness_torsion: float = Field(description="In m³.")
    loads: dict[str, StoreyLoad] = Field(description="By Ex, Ey, Wx and Wy: those that its members share.")
    unshared: list[str] = Field(description="The loads that it has no stiffness to take.")


class CheckResults(Named):
    kind: str
    results: dict[str, bool | float]
    units: dict[str, str]
    tables: dict[str, list[dict[str, str | float]]]
    curves: dict[str, list[list[float]]] = Field(
        {}, description="Points. Those of `spectrum_x` and `spectrum_y` are a period in s and a design Sa in g."
    )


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
    # What release 1 stored lacks these.
    transfers: list[Transfer] = []
    ribs: list[Rib] = []
    wall_areas: list[WallArea] = []
    cores: list[Core] = []
    storey_shears: list[StoreyShear] = []
    roofs: list[Roof] = []
    purlins: list[Purlins] = []
    girts: list[Girt] = []
    trusses: list[Truss] = []
    elastic: Elastic | None = None
    foundation: list[Footing]
    equilibrium: Equilibrium | None
    seismic_weights: list[SeismicWeight]
    checks: list[CheckResults]
    uncarried: list[Uncarried]
    notices: list[Notice]
