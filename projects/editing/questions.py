"""An edit that could mean several things."""

from collections.abc import Mapping

from loads.messages import InvalidError, Words


class AmbiguousError(InvalidError):
    """Nothing was done. The same edit, sent again with one of the answers, is."""

    def __init__(self, question: Words, answers: Mapping[str, Words], given: str = "") -> None:
        super().__init__(question)
        # An edit may need two answers, and keeps the first.
        self.answers = {f"{given} {answer}".strip(): words for answer, words in answers.items()}
