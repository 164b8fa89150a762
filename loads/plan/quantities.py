"""The square metres and metres that each column and wall takes. Floors that are laid out alike share them."""

from collections import defaultdict
from collections.abc import Mapping

from loads.cache import kept
from loads.document import Section
from loads.numbers import Value, given
from loads.plan.layout import Piece
from loads.plan.tributary import Tributaries


@kept
def slab_taken(floor: Tributaries, pieces: tuple[Piece, ...], direction: str) -> Mapping[str, Value]:
    sizes: defaultdict[str, float] = defaultdict(float)
    for piece in pieces:
        for region in floor.regions(piece, direction):
            sizes[region.member] += region.size
    return {member: given(size, "m²") for member, size in sizes.items()}


@kept
def slab_displaced(floor: Tributaries, pieces: tuple[Piece, ...], *, by_columns: bool) -> Mapping[str, float]:
    """Where the member's share of the beams stands instead of slab, or where the column itself does."""
    sizes: defaultdict[str, float] = defaultdict(float)
    for piece in pieces:
        of_beams, of_columns = floor.overlaps(piece)
        for member, size in (of_columns if by_columns else of_beams.vertical).items():
            sizes[member] += size
    return dict(sizes)


@kept
def beams_taken(floor: Tributaries) -> tuple[Mapping[tuple[Section, str], float], Mapping[Section, float]]:
    """The length of each section that each member takes, and the whole length of each."""
    taken: defaultdict[tuple[Section, str], float] = defaultdict(float)
    whole: defaultdict[Section, float] = defaultdict(float)
    for segment, section in floor.frame.beams.items():
        if section:
            length = floor.frame.length(segment)
            whole[section] += length
            for member, share in floor.reactions.on_segment(segment).vertical.items():
                taken[section, member] += length * share
    return dict(taken), dict(whole)
