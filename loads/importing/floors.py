"""The floors that a row stands for, and their order from the top down, which a sheet often lists the other way."""

import math
import re
from collections.abc import Mapping, Sequence
from itertools import pairwise

from loads.document import rank_of
from loads.importing.draft import Draft, Raw, same
from loads.importing.floor_names import repeated, several, storey_of
from loads.importing.reading import Choices, Spot, key_for
from loads.importing.records import Record
from loads.messages import Joined, Text, Words, excerpt

_COUNT = re.compile(r"[x×]? ?([0-9]{1,3})(?:[.,]0+)?(?: ?[^\W\d]+)?", re.IGNORECASE)
_BASEMENT = re.compile(r"(?:(?:nivel|piso|planta) )?(?:(?:s|ss|b|st)(?=\W*[0-9])|sot|sub|subt\w*)\W*([0-9]{1,2})?")
_MEZZANINE = re.compile(r"\b(?:me[sz]+an\w+|mezz|tapanco|altillo|entreplanta|entresuelo)\b\.?(?: del?\b)?")


class FloorGroups:
    """Taking “Pisos 2 al 5” for one floor would lose three, and “Piso 2 - 5” may be only a name. So it is asked."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        # The floors of each name that was answered to be several.
        self._groups: dict[str, tuple[str, ...]] = {}
        # Names that we made up, which the sheet may spell otherwise elsewhere.
        self._made: set[str] = set()
        # By member, how many floors its rows of counts have taken.
        self._counted: dict[str, int] = {}
        # While one is, a floor that is missing is no fault of the sheet.
        self.is_open = False

    def find(self, name: str, *, by_number: bool = False) -> Raw | None:
        if floor := self.draft.floors.get(name):
            return floor
        if not (self._made or by_number) or (storey := storey_of(name)) is None:
            return None
        alike = [each for each in self.draft.floors.items if storey_of(each["name"]) == storey]
        return alike[0] if len(alike) == 1 and (by_number or {name, alike[0]["name"]} & self._made) else None

    def is_settled(self, name: str, record: Record) -> bool:
        """Whether it is known, or being asked, how many floors a name such as “Piso típico” stands for."""
        return name in self._made or "count" in record.names or self.draft.journal.is_open(key_for("floors", name))

    def named(self, name: str, spot: Spot) -> tuple[str, ...]:
        if names := self._groups.get(same(name)):
            return names
        return (name,) if self.draft.floors.get(name) else self._asked(name, several(name), spot)

    def of_area(self, name: str, record: Record) -> tuple[str, ...]:
        spot, last = record.spot("floor"), record.names.get("to_floor", name)
        if same(last) != same(name):
            both = f"{name} → {last}"
            names = self._asked(both, several(f"{name} a {last}") or (), spot)
            return (name,) if names == (both,) else names
        if (count := self.count_of(record)) is None:
            return self.named(name, spot)
        if count == 1:
            names = self.named(name, spot)
        else:
            names = self._asked(name, self._groups.get(same(name)) or several(name) or repeated(name, count), spot)
        if len(names) > 1:
            self.check_count(name, len(names), count, record)
        return names

    def check_count(self, name: str, floors: int, count: int, record: Record) -> None:
        if floors != count:
            cause = Text("“{name}” stands for {count} floors, which is not this count.", name=name, count=floors)
            record.spot("count").refuse(cause)

    def count_of(self, record: Record) -> int | None:
        if (text := record.names.get("count")) is None:
            return None
        if (found := _COUNT.fullmatch(text)) and int(found[1]):
            return int(found[1])
        record.spot("count").refuse(Text("A count of floors must be a whole number, from 1."))
        return None

    def counted(self, record: Record, count: int, named: Raw | None) -> list[Raw]:
        """The floors that a member carries, of which the sheet gives how many and at most one name."""
        floors, spot = self.draft.floors.items, record.spot("count")
        runs = [floors[top : top + count] for top in range(len(floors) - count + 1)]
        if not runs:
            if not self.is_open:
                spot.refuse(
                    Text("The count is {count}, but the building has {floors} floors.", count=count, floors=len(floors))
                )
            return []
        if named:
            runs = [run for run in runs if any(floor is named for floor in run)]
        member = record.names["member"]
        taken = self._counted.get(same(member), 0)
        self._counted[same(member)] = taken + count
        if len(runs) == 1 or self.is_open:
            return runs[0]
        topic = f"{record.table.key}.floors.{count}"
        key = key_for(topic, named["name"]) if named else f"{topic}.after{taken}" if taken else topic
        choices = {str(at + 1): _span([floor["name"] for floor in run]) for at, run in enumerate(runs)}
        question = Text(
            "Which floors does “{name}” carry on this row? The answer holds for every row like it.", name=member
        )
        answer = spot.ask(key, question, choices)
        return runs[int(answer) - 1] if answer else []

    def _asked(self, name: str, names: tuple[str, ...] | None, spot: Spot) -> tuple[str, ...]:
        if names is None:
            return (name,)
        choices = {"several": _span(names) if names else Text("Several floors"), "one": Text("One floor")}
        question = Text("Is “{name}” one floor or several?", name=excerpt(name))
        answer = spot.ask(key_for("floors", name), question, choices)
        self.is_open |= answer is None
        if answer != "several":
            return (name,)
        if not names:
            cause = Text(
                "“{name}” does not say how many floors it is. Write it as “Floors 2 to 5”.", name=excerpt(name)
            )
            spot.refuse(cause)
            return (name,)
        self._groups[same(name)] = names
        self._made.update(names)
        return names


def _span(names: Sequence[str]) -> Words:
    if len(names) <= 3:
        return Joined(tuple(f"“{name}”" for name in names))
    return Text("{count} floors, from “{first}” to “{last}”", count=len(names), first=names[0], last=names[-1])


def chosen_floors(
    spot: Spot,
    key: str,
    subject: Words,
    floors: Sequence[str],
    likely: Sequence[str],
    others: Choices,
    taken: str | None = None,
) -> list[str] | str:
    """The range of the project's floors that a plan is of, or one of the `others`. Nothing while that is asked."""
    numbers = {str(at): name for at, name in enumerate(floors, 1)}
    ends = [at for at, name in numbers.items() if name in likely]
    question = Text("{plan}: of which floor is it?", plan=subject)
    first = spot.ask(key, question, {**numbers, **others}, taken or next(iter(ends), None)) or ""
    if first not in numbers:
        return first
    below = {at: name for at, name in numbers.items() if int(at) >= int(first)}
    last = ends[-1] if ends and ends[0] == first else first
    question = Text("{plan}: down to which floor?", plan=subject)
    return list(
        floors[int(first) - 1 : int(spot.ask(f"{key}.to", question, below, last) or last if len(below) > 1 else last)]
    )


def ordered(listed: list[str], existing: list[str], elevations: Mapping[str, float], spot: Spot) -> list[str]:
    """All the floors. Those that the project has keep their order."""
    if set(listed) <= set(existing):
        return existing
    order = _top_down(listed, existing, elevations, spot) if len(listed) > 1 else listed
    merged = _among(order, existing, spot) if existing else order
    if len(merged) > 1 and not spot.journal.awaits("order", "place."):
        text = Text("From the top down, the floors are taken as: {floors}.", floors=_summary(merged))
        Spot(spot.journal, spot.sheet).note(text)
    return merged


def _summary(names: Sequence[str]) -> Words:
    shown = [*names[:8], "…", *names[-3:]] if len(names) > 12 else names
    return Joined(tuple(excerpt(name, 30) for name in shown))


def _ranks(names: Sequence[str]) -> dict[str, float]:
    """Of those that have one, unless they mix storeys with elevations."""
    ranks = {name: rank for name in names if (rank := rank_of(name))}
    # Alone, “S1” may as well be a first storey.
    ranks |= {name: rank for name in names if ranks and (rank := _basement(name))}
    scales = {scale for scale, height in ranks.values() if math.isfinite(height)}
    if len(scales) > 1:
        return {name: height for name, (scale, height) in ranks.items() if scale == "storey" and _is_at_an_end(height)}
    return {name: height for name, (_, height) in ranks.items()}


def _is_mezzanine(name: str, ranks: Mapping[str, float]) -> bool:
    return name not in ranks and bool(_MEZZANINE.search(same(name)))


def _places_mezzanines(order: list[str], ranks: Mapping[str, float]) -> bool:
    """Not if one would top the building, or lie under its last basement."""
    is_buried = _is_mezzanine(order[-1], ranks) and min(ranks.values(), default=0) < 0
    return not (is_buried or _is_mezzanine(order[0], ranks))


def _with_mezzanines(names: Sequence[str], ranks: Mapping[str, float]) -> dict[str, float]:
    """One is over the floor that it names, or else over the lowest that is not below the ground."""
    found, lowest = dict(ranks), min((height for height in ranks.values() if 0 <= height < math.inf), default=0)
    for name in (name for name in names if _is_mezzanine(name, ranks)):
        rest = _MEZZANINE.sub("", same(name)).strip(" -:()")
        number = (rank_of(rest) or ("", 0))[1]
        found[name] = 0.5 + (number if re.search("[a-z]", rest) else lowest + number / 1000)
    return found


def _basement(name: str) -> tuple[str, float] | None:
    found = _BASEMENT.fullmatch(same(name))
    return ("storey", -int(found[1] or 1)) if found else None


def _is_at_an_end(rank: float) -> bool:
    """A roof, a ground floor or a basement."""
    return rank <= 0 or rank == math.inf


def _never_rises(order: list[str], heights: Mapping[str, float]) -> bool:
    return all(upper >= lower for upper, lower in pairwise(heights[name] for name in order if name in heights))


def _by_ends(listed: list[str], ranks: Mapping[str, float]) -> str | None:
    ends = {(listed[0], True): "down", (listed[0], False): "up", (listed[-1], True): "up", (listed[-1], False): "down"}
    telling = [(name, rank > 0) for name, rank in ranks.items() if _is_at_an_end(rank)]
    found = {ends.get(end) for end in telling}
    return found.pop() if len(found) == 1 else None


def _top_down(listed: list[str], existing: list[str], elevations: Mapping[str, float], spot: Spot) -> list[str]:
    ranks = _ranks(listed)
    # A sheet that is in order says best where its mezzanine is.
    in_order = [order for order in (listed, listed[::-1]) if _never_rises(order, ranks)]
    is_placed = any(_places_mezzanines(order, ranks) for order in in_order)
    # With no roof above it, one at the top may be a loft, or only listed last.
    may_be_loft = not is_placed and math.inf not in ranks.values() and any(_is_mezzanine(x[0], ranks) for x in in_order)
    if not (is_placed or (in_order and elevations.keys() >= {*listed})):
        ranks = _with_mezzanines(listed, ranks)
    evidence = (elevations, ranks, {name: -float(at) for at, name in enumerate(existing)})
    orders = {"down": listed, "up": listed[::-1]}
    for heights in (elevations, ranks):
        if len({heights[name] for name in listed if name in heights}) == len(listed):
            by_height = sorted(listed, key=heights.__getitem__, reverse=True)
            if by_height not in orders.values():
                orders.setdefault("sorted", by_height)
    fitting = [key for key, order in orders.items() if all(_never_rises(order, each) for each in evidence)]
    taken = fitting[0] if len(fitting) == 1 else _by_ends(listed, ranks) if fitting == ["down", "up"] else None
    taken = None if may_be_loft and taken == "sorted" else taken
    choices = {key: _summary(order) for key, order in orders.items()}
    answer = spot.ask("order", Text("In which order do the floors stand, from the top down?"), choices, taken)
    return orders[answer or "down"]


def _among(order: list[str], existing: list[str], spot: Spot) -> list[str]:
    """Each new floor goes between its neighbours in the sheet, where its name fits."""
    merged = list(existing)
    for at, name in enumerate(order):
        if name in existing:
            continue
        below = next((each for each in order[at + 1 :] if each in existing), None)
        first = merged.index(order[at - 1]) + 1 if at else 0
        gaps = list(range(first, (merged.index(below) if below else len(merged)) + 1)) or list(range(len(merged) + 1))
        ranks, fitting = _ranks([*merged, name]), gaps
        if name in ranks and len(gaps) > 1:
            higher = [index for index, each in enumerate(merged) if ranks.get(each, -math.inf) > ranks[name]]
            lower = [index for index, each in enumerate(merged) if ranks.get(each, math.inf) < ranks[name]]
            fitting = [gap for gap in gaps if max(higher, default=-1) < gap <= min(lower, default=len(merged))]
        gap = fitting[0] if len(fitting) == 1 else _asked_gap(name, merged, gaps, spot)
        merged.insert(gap, name)
    return merged


def _asked_gap(name: str, merged: list[str], gaps: list[int], spot: Spot) -> int:
    """One at a time, since each answer narrows the next."""
    if spot.journal.awaits("order", "place."):
        return gaps[0]
    labels = [Text("At the top"), *(Text("Under “{name}”", name=excerpt(above)) for above in merged)]
    choices = {str(gap): labels[gap] for gap in gaps}
    question = Text("Where does the new floor “{name}” stand?", name=excerpt(name))
    return int(spot.ask(key_for("place", name), question, choices) or gaps[0])
