"""Area inputs that several codes take, under one key so that they carry over."""

from loads.entries import Choice
from loads.text import Text

MOVABLE_PARTITIONS = Choice(
    Text("Movable partitions"), {"half_height": Text("Half height"), "full_height": Text("Full height")}
)
