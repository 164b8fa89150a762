"""The floors that a row stands for: by its name, by a last floor, or by a count."""

import re

from loads.importing.draft import Draft, Raw, same
from loads.importing.floor_ranges import repeated, several, storey_of
from loads.importing.journal import Spot, key_for
from loads.importing.reading import Choice
from loads.importing.records import Record
from loads.messages import Joined, Text, Words, excerpt

_COUNT = re.compile(r"[x×]? ?([0-9]{1,3})(?:[.,]0+)?(?: ?[^\W\d]+)?", re.IGNORECASE)


class FloorGroups:
    """Taking “Pisos 2 al 5” for one floor would lose three, and “Piso 2 - 5” may be only a name. So it is asked."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.journal = draft, draft.journal
        # The floors of each name that was answered to be several.
        self._groups: dict[str, tuple[str, ...]] = {}
        # Names that we made up, which the sheet may spell otherwise elsewhere.
        self._made: set[str] = set()
        # By member, how many floors its rows of counts have taken.
        self._counted: dict[str, int] = {}
        # While one is, a floor that is missing is no fault of the sheet.
        self.is_open = False

    def find(self, name: str) -> Raw | None:
        if floor := self.draft.floors.get(name):
            return floor
        if not self._made or (storey := storey_of(name)) is None:
            return None
        alike = [each for each in self.draft.floors.items if storey_of(each["name"]) == storey]
        return alike[0] if len(alike) == 1 and {name, alike[0]["name"]} & self._made else None

    def is_settled(self, name: str, record: Record) -> bool:
        """Whether it is known, or being asked, how many floors a name such as “Piso típico” stands for."""
        return name in self._made or "count" in record.names or self.journal.is_open(key_for("floors", name))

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
            self.journal.refuse(record.spot("count"), cause)

    def count_of(self, record: Record) -> int | None:
        if (text := record.names.get("count")) is None:
            return None
        if (found := _COUNT.fullmatch(text)) and int(found[1]):
            return int(found[1])
        self.journal.refuse(record.spot("count"), Text("A count of floors must be a whole number, from 1."))
        return None

    def counted(self, record: Record, count: int, named: Raw | None) -> list[Raw]:
        """The floors that a member carries, of which the sheet gives how many and at most one name."""
        floors, spot = self.draft.floors.items, record.spot("count")
        runs = [floors[top : top + count] for top in range(len(floors) - count + 1)]
        if not runs:
            if not self.is_open:
                cause = Text(
                    "The count is {count}, but the building has {floors} floors.", count=count, floors=len(floors)
                )
                self.journal.refuse(spot, cause)
            return []
        if named:
            runs = [run for run in runs if any(floor is named for floor in run)]
        member = same(record.names["member"])
        taken = self._counted.get(member, 0)
        self._counted[member] = taken + count
        if len(runs) == 1 or self.is_open:
            return runs[0]
        topic = f"{record.table.key}.floors.{count}"
        key = key_for(topic, named["name"]) if named else f"{topic}.after{taken}" if taken else topic
        choices = [Choice(str(at + 1), _span([floor["name"] for floor in run])) for at, run in enumerate(runs)]
        question = Text(
            "Which floors does “{name}” carry on this row? The answer holds for every row like it.",
            name=record.names["member"],
        )
        answer = self.journal.ask(key, question, choices, spot)
        return runs[int(answer) - 1] if answer else []

    def _asked(self, name: str, names: tuple[str, ...] | None, spot: Spot) -> tuple[str, ...]:
        if names is None:
            return (name,)
        choices = [
            Choice("several", _span(names) if names else Text("Several floors")),
            Choice("one", Text("One floor")),
        ]
        question = Text("Is “{name}” one floor or several?", name=excerpt(name))
        answer = self.journal.ask(key_for("floors", name), question, choices, spot)
        self.is_open |= answer is None
        if answer != "several":
            return (name,)
        if not names:
            cause = Text(
                "“{name}” does not say how many floors it is. Write it as “Floors 2 to 5”.", name=excerpt(name)
            )
            self.journal.refuse(spot, cause)
            return (name,)
        self._groups[same(name)] = names
        self._made.update(names)
        return names


def _span(names: list[str] | tuple[str, ...]) -> Words:
    if len(names) <= 3:
        return Joined(tuple(f"“{name}”" for name in names))
    return Text("{count} floors, from “{first}” to “{last}”", count=len(names), first=names[0], last=names[-1])
