"""The project document, as the engine reads it. docs/format.md describes its JSON."""

from loads.document.carries import (
    CARRY_KINDS,
    LIVE,
    TYPED_ONLY,
    AnyCarry,
    BeamCarry,
    CheckCarry,
    Concrete,
    DeadCarry,
    LineCarry,
    OnFloors,
    PointCarry,
    PressureCarry,
    SectionCarry,
    StairCarry,
    TankCarry,
    TributaryCarry,
    WallCarry,
    carry_kind,
)
from loads.document.entries import (
    SIGNED,
    Choice,
    Convention,
    Entry,
    Flag,
    Model,
    Name,
    Number,
    Paragraph,
    Part,
    Period,
    Quantity,
    Reference,
    Slope,
    entries_of,
)
from loads.document.files import LARGEST_DRAWING, LARGEST_FILE, check_size, decoded, read_document, refusal
from loads.document.findings import Findings, UpstreamError, repeated_name, within
from loads.document.geometry import MOST_AXES, Aperture, ColumnSection, Section, SectionEntry, Spacings
from loads.document.layers import (
    LAYER_KINDS,
    AnyLayer,
    Buildup,
    Layer,
    LoadLayer,
    MaterialLayer,
    PartitionsLayer,
    RibbedLayer,
    layer_kind,
)
from loads.document.limits import LISTS, MOST_ITEMS, Limit, PastLimitError, check_count, check_counts, check_total
from loads.document.load_types import (
    BOTH_DIRECTIONS,
    EARTHQUAKE,
    ENTERED_LOADS,
    GRAVITY,
    INTENSITIES,
    LIVE_PARTS,
    LOAD_TYPES,
    ROOF_WIND,
    WHOLE_LOADS,
    WIND,
    AnyLoad,
    DeadPart,
    LoadType,
)
from loads.document.members import COLUMNS, MEMBER_KINDS, VERTICAL, Member, OwnCombination
from loads.document.places import ORDINALS, STOREY, named, noun_of, place_of, problem_at, rank_of, value_at
from loads.document.plan import (
    SLAB,
    WITH_BEAMS,
    WITH_COLUMNS,
    BeamChange,
    BearingWall,
    ColumnChange,
    Confinement,
    Framing,
    Opening,
    Plan,
    Transfer,
    Underlay,
)
from loads.document.profiles import Profile, profile_in, rolled_shapes
from loads.document.project import (
    ANSWER,
    CHAPTERS,
    FORMAT,
    ROOF_KEYS,
    Area,
    ChapterText,
    Check,
    Decision,
    Floor,
    FloorRanges,
    Memo,
    Options,
    Project,
    floor_ranges,
)
from loads.document.reading import read_project
from loads.document.validation import MISSING, MOST_PROBLEMS, InvalidFieldsError, needed, unknown_key, validated
