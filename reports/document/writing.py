"""Blocks from phrases. A phrase that is empty or false is left out, so that a sentence can hang on a condition."""

import re
from collections.abc import Iterable, Sequence

from django.utils.text import normalize_newlines
from django.utils.translation import gettext as _

from reports.document.blocks import Block, Facts, Figure, Gallery, Item, Paragraph, Role, Title
from reports.document.runs import Break, Run, Runs, Stress, Styled, runs_of


def sentences(*phrases: object, between: Run = " ") -> Runs:
    return tuple(run for phrase in phrases if phrase for run in (between, *runs_of(phrase)))[1:]


def styled(stress: Stress, *phrases: object) -> Runs:
    return (Styled(stress, runs),) if (runs := sentences(*phrases)) else ()


def lines(text: str) -> Runs:
    return tuple(run for line in normalize_newlines(text).split("\n") for run in (Break(), *runs_of(line)))[1:]


def cited(words: object, clause: str) -> str:
    return f"{words} ({clause})" if clause else str(words)


def title(words: object, aside: object = "") -> Title:
    return Title(2, runs_of(words), str(aside))


def subtitle(words: object) -> Title:
    return Title(3, runs_of(words))


def paragraph(*phrases: object, role: Role = "text") -> Paragraph:
    return Paragraph(sentences(*phrases), role)


def lead(*phrases: object) -> Paragraph:
    return paragraph(*phrases, role="lead")


def legend(*phrases: object) -> Paragraph:
    return paragraph(*phrases, role="legend")


def prose(text: str) -> list[Paragraph]:
    """The engineer's own, in which an empty line parts the paragraphs."""
    return [Paragraph(lines(each)) for each in re.split("\n{2,}", normalize_newlines(text))]


def item(*phrases: object, note: object = "", fails: bool = False) -> Item:
    return Item((*sentences(*phrases), *styled("note", note)), fails)


def facts(rows: Iterable[tuple[object, object]]) -> Facts:
    return Facts([(runs_of(label), runs_of(value)) for label, value in rows])


def gallery(pictures: Iterable[str], *, is_loose: bool = False) -> Gallery:
    return Gallery([Figure(each, "sketch") for each in pictures], is_loose)


def under(heading: Title, blocks: Sequence[Block]) -> list[Block]:
    return [heading, *blocks] if blocks else []


def worked_for(name: str, working: Sequence[Block]) -> list[Block]:
    return under(subtitle(_("Worked for %(first)s") % {"first": name}), working)
