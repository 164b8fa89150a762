"""What every listed part of the document has."""

from typing import Annotated

from loads.entries import Model, Name
from loads.text import Text

_ID = Name("id", 32)


class Item(Model):
    # The editor tells items apart by this while they are renamed and moved. No result depends on it.
    id: Annotated[str | None, _ID] = None


class Part(Item):
    name: Annotated[str, Name(Text("Name"))]
