"""A gesture, as the page sends it, and what it is told in reply."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import BaseModel, ConfigDict, Field, PrivateAttr, ValidationError, model_validator
from pydantic_core.core_schema import ValidatorFunctionWrapHandler

from loads.messages import Words, excerpt

MOST_COPIES = 200
_Id = Annotated[str, Field(pattern=r"^[A-Za-z0-9_.-]{1,64}$")]
_Key = Annotated[str, Field(max_length=40)]
_Metres = Annotated[float, Field(allow_inf_nan=False, ge=-1e7, le=1e7)]


class Thing(BaseModel):
    """Something on the board, with the `data-points` that the page showed for it."""

    model_config = ConfigDict(extra="forbid")

    key: str = Field(max_length=300)
    points: str = Field("", max_length=100_000)


class _Identified(BaseModel):
    id: _Id


class Gesture(_Identified):
    model_config = ConfigDict(extra="forbid")

    do: Literal["draw", "move", "copy", "array", "mirror", "delete", "reshape", "set", "turn", "use"]
    # The ids of the floor in view, and of the ends of a range.
    floor: _Key = ""
    scope: Literal["floor", "linked", "all", "range"] = "linked"
    first: _Key = ""
    last: _Key = ""
    # The tool that drew it.
    kind: _Key = ""
    points: list[tuple[_Metres, _Metres]] = Field(default_factory=list, max_length=500)
    things: list[Thing] = Field(default_factory=list, max_length=2000)
    # Texts by the name of their field, as a form sends them.
    fields: dict[_Key, Annotated[str, Field(max_length=1000)]] = Field(default_factory=dict, max_length=40)
    count: int = Field(1, ge=0, le=MOST_COPIES)
    # To the question that it raised, if it did.
    answer: _Key = ""
    # What the page showed: see `Edit`. By default the project's.
    code: _Key = ""
    units: Literal["", "kgf", "si"] = ""
    # The project's, as the page showed it.
    version: int | None = Field(None, ge=0, lt=2**31)
    # Undo was pressed while it waited, and the page cannot know whether it had arrived.
    withdrawn: bool = False
    _unreadable: str = PrivateAttr("")

    @model_validator(mode="wrap")
    @classmethod
    def _kept_if_identified(cls, raw: Any, read: ValidatorFunctionWrapHandler) -> Any:
        """A bad gesture is refused by itself. If it spoilt its request, it would hold up all that is sent with it."""
        try:
            return read(raw)
        except ValidationError as error:
            gesture = cls.model_construct(id=_Identified.model_validate(raw).id, do="draw")
            gesture._unreadable = excerpt(error.errors()[0]["loc"][0])
            return gesture

    @property
    def unreadable(self) -> str:
        """The first of its keys that is unknown, or holds what it cannot."""
        return self._unreadable


@dataclass(frozen=True)
class Reply:
    # The keys of what it made or changed, on the floor in view.
    made: tuple[str, ...] = ()
    # Why it was not done.
    cause: Words = ""
    # If the cause is a question: each answer, with its words.
    answers: Mapping[str, Words] = field(default_factory=dict)
    # What was added to every coordinate, if it changed the axes that metres are counted from.
    shift: tuple[float, ...] = ()

    def as_json(self) -> dict[str, Any]:
        if not self.cause:
            return {"done": True, "made": list(self.made)} | ({"shift": self.shift} if any(self.shift) else {})
        answers = {answer: str(words) for answer, words in self.answers.items()}
        return {"done": False, "cause": str(self.cause), "answers": answers}
