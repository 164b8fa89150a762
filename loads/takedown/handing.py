"""Which running sums of a column or a wall that stops go to which sums of the members under it."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from loads.document import LoadType
from loads.plan import Division
from loads.takedown.alternatives import GREATEST, LEAST_CASE
from loads.takedown.sharing import DEAD, LEAST, ROOF, Key, Tally, lifting_key


class Handed(NamedTuple):
    giver: str
    source: Key
    key: Key
    share: float


class Portion(NamedTuple):
    """Of one sum: what a member carries, and what leverage adds and lifts. Each with its offset, if that is a wall."""

    carried: tuple[float, float]
    pressing: tuple[float, float]
    lifting: tuple[float, float]

    def that(self, *, lifts: bool) -> tuple[float, float]:
        own = [each for each in self if (each[0] < 0) == lifts]
        return sum(share for share, _ in own), sum(offset for _, offset in own)


def halves_of(offset: float) -> tuple[float, float]:
    """The shares of a wall's two halves in a load whose resultant is so far from its middle, over its length."""
    return 0.5 - 2 * offset, 0.5 + 2 * offset


def portion_of(name: str, parts: Sequence[Division], weights: Sequence[float], *, of_beam: bool) -> Portion:
    found = []
    for each in zip(*((part.carried, part.pressing, part.lifting) for part in parts), strict=True):
        own = list(zip(weights, each, strict=True))
        amount = sum([weight * (shares.beams if of_beam else shares.vertical).get(name, 0.0) for weight, shares in own])
        found.append((amount, sum([weight * shares.offsets.get(name, 0.0) for weight, shares in own])))
    return Portion(*found)


def _may_be_absent(key: Key) -> bool:
    load = LoadType.ROOF if key.load is Tally.UNREDUCED_ROOF else key.load
    return isinstance(load, LoadType) and load.may_be_absent and not (load.is_reversible or key.lifts or key.case)


def _in_the_other_case(key: Key) -> Key:
    if key.case == LEAST_CASE:
        return Key(key.load, case=GREATEST)
    return Key(key.load, lifts=_may_be_absent(Key(key.load)), case=LEAST_CASE)


def further_keys(keys: Collection[Key]) -> Iterator[Key]:
    """Those that handing these over may add to."""
    yield from (_in_the_other_case(key) for key in keys if key.case)
    for key in filter(_may_be_absent, keys):
        yield from (Key(key.load), lifting_key(LoadType.ROOF if key.load is Tally.UNREDUCED_ROOF else key.load))


def handed(key: Key, portions: Mapping[Key, Portion], *, has_area: bool) -> Iterator[tuple[Key, Key, float, float]]:
    """Each source and its target, with the share and its offset.

    Leverage brings no tributary area, and what it lifts is kept apart where the load may be absent.
    """
    if key.load is Tally.AREA:
        if has_area:
            yield key, key, portions[key].carried[0], 0.0
        return
    pressing, lifting = (portions[key].that(lifts=lifts) for lifts in (False, True))
    if key == LEAST:
        # Where dead load lifts, its greatest weight is the worst.
        yield from ((LEAST, LEAST, *pressing), (DEAD, LEAST, *portions[DEAD].that(lifts=True)))
    elif key.case:
        # What makes its giver's load greatest makes least that of a member that it lifts.
        yield from ((key, key, *pressing), (key, _in_the_other_case(key), *lifting))
    elif not _may_be_absent(key):
        yield key, key, pressing[0] + lifting[0], pressing[1] + lifting[1]
    else:
        yield key, key if has_area else Key(key.load), *pressing
        if key != ROOF:
            yield key, lifting_key(LoadType.ROOF if key.load is Tally.UNREDUCED_ROOF else key.load), *lifting
