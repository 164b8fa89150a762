"""Where problems, warnings and questions are written down while sheets are read."""

import re
import zlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from loads.document import refusal
from loads.importing.reading import Cell, Choice, Question, Reading, Remark, Row
from loads.messages import Text, Words, excerpt, folded

_MOST_QUESTIONS = 1000
_MOST_PROBLEMS = 5000


@dataclass(frozen=True, slots=True)
class Spot:
    """A place in the sheets, with the row and the cell of the preview that show it."""

    sheet: str = ""
    number: int | None = None
    letter: str = ""
    row: Row | None = None
    cell: Cell | None = None

    def remark(self, text: Words) -> Remark:
        return Remark(text, self.sheet, self.number, self.letter)

    def show(self, read: Words) -> None:
        if self.cell:
            self.cell.read = read


NOWHERE = Spot()


def key_for(topic: str, text: str) -> str:
    """A question's key, which tells apart even texts that have no Latin letters."""
    words = folded(text)
    slug = re.sub(r"[^a-z0-9]+", "-", words).strip("-")[:40]
    return (
        f"{topic}.{slug}"
        if slug.replace("-", " ") == words
        else f"{topic}.{slug}.{zlib.crc32(ascii(words).encode()):x}"
    )


class Journal:
    def __init__(self, answers: Mapping[str, str]) -> None:
        self.reading = Reading()
        self.answers = {key: value for key, value in answers.items() if value}
        self._asked: dict[str, str | None] = {}

    def refuse(self, spot: Spot, text: Words) -> None:
        self.reading.problems.append(spot.remark(text))
        if holder := spot.cell or spot.row:
            holder.problems += (text,)
        if spot.row:
            spot.row.outcome = "refused"
        if len(self.reading.problems) == _MOST_PROBLEMS:
            raise refusal(Text("Reading stopped after {count} problems.", count=_MOST_PROBLEMS))

    def warn(self, spot: Spot, text: Words) -> None:
        holder = spot.cell or spot.row
        if holder and text in holder.warnings:
            return
        self.reading.warnings.append(spot.remark(text))
        if holder:
            holder.warnings += (text,)

    def note(self, spot: Spot, text: Words) -> None:
        self.reading.notes.append(spot.remark(text))

    def answer(self, key: str, choices: Sequence[Choice], spot: Spot) -> str | None:
        given = self.answers.get(key)
        if given is None or any(choice.value == given for choice in choices):
            return given
        values = ", ".join(choice.value for choice in choices[:30])
        cause = Text(
            "“{value}” is not an answer to {key}. Choose from: {choices}.",
            value=excerpt(given),
            key=key,
            choices=values,
        )
        self.reading.problems.append(spot.remark(cause))
        return None

    def is_open(self, key: str) -> bool:
        return self._asked.get(key, "") is None

    def reopen(self, key: str) -> None:
        """Asks after all what was taken from evidence."""
        for question in [each for each in self.reading.settled if each.key == key and key not in self.answers]:
            self.reading.settled.remove(question)
            self.reading.questions.append(replace(question, answer=None))

    def ask(self, key: str, text: Words, choices: Sequence[Choice], spot: Spot, taken: str | None = None) -> str | None:
        """The answer, or what was `taken` from evidence; None while it is open. A key is asked once."""
        if key not in self._asked:
            self._asked[key] = answer = self.answer(key, choices, spot) or taken
            question = Question(key, text, tuple(choices), answer, spot.sheet, spot.number, spot.letter)
            (self.reading.questions if answer is None else self.reading.settled).append(question)
            if len(self.reading.questions) > _MOST_QUESTIONS:
                raise refusal(
                    Text(
                        "The sheets raise more than {count} questions. Start from the template.", count=_MOST_QUESTIONS
                    )
                )
        return self._asked[key]
