"""What the engineer adds to the memo. No result depends on it."""

from typing import Annotated

from loads.document.entries import Choice, Item, Model, Name, Paragraph
from loads.messages import Text

CHAPTERS = {
    "summary": Text("Summary"),
    "basis": Text("Code and assumptions"),
    "notes": Text("Engineer's notes"),
    "buildups": Text("Dead load: build-ups"),
    "areas": Text("Live loads"),
    "floors": Text("Loads by floor"),
    "plans": Text("Plans"),
    "checks": Text("Climatic and special loads, and checks"),
    "combinations": Text("Load combinations"),
    "takedown": Text("Takedowns"),
    "foundation": Text("Loads on the foundation"),
    "equilibrium": Text("Equilibrium"),
    "seismic": Text("Seismic weight"),
    "uncarried": Text("Calculated, and carried by nothing"),
    "changes": Text("Changes since the previous issue"),
    "notices": Text("Decisions and readings"),
    "drawings": Text("Load table for the drawings"),
}
ANSWER = Paragraph(Text("Answer"), 2000)


class ChapterText(Item):
    chapter: Annotated[str, Choice(Text("Chapter"), CHAPTERS)] = "basis"
    text: Annotated[str | None, Paragraph(Text("Text"), help=Text("An empty line starts a paragraph."))] = None


class Decision(Item):
    """The author's word on a point of the checklist: see `loads.results.checklist`."""

    about: Annotated[str, Name(Text("Key"), 32)]
    # For the change log.
    name: Annotated[str | None, Name(Text("Point"))] = None
    answer: Annotated[str | None, ANSWER] = None


class Memo(Model):
    texts: tuple[ChapterText, ...] = ()
    decisions: tuple[Decision, ...] = ()
