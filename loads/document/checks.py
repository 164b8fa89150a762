"""A check in the document. Its further keys are the inputs that its code declares for its kind."""

from typing import Annotated

from pydantic import ConfigDict

from loads.document.parts import Part
from loads.entries import Name
from loads.text import Text


class Check(Part):
    model_config = ConfigDict(extra="allow")

    kind: Annotated[str, Name(Text("Kind of check"), 40)]
    # The code that it was written for, if the project has changed code since.
    code: Annotated[str | None, Name(Text("Code"), 40)] = None
