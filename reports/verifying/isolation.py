"""Judging a file in a process of its own, so that no file can take more than its share of time and memory."""

import json
import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import Any

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from reports.verifying import screening
from reports.verifying.answers import Answer, Question, Verdict, refusal

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Limits:
    seconds: float
    memory: int


FOR_A_VISITOR = Limits(seconds=30, memory=1536 * 1024 * 1024)
FOR_THE_COMMAND = Limits(seconds=300, memory=4096 * 1024 * 1024)


@dataclass(frozen=True)
class Job:
    pdf: bytes
    # Certificates, in DER.
    roots: Sequence[bytes]
    installation: bytes | None
    limits: Limits
    language: str
    time_zone: str


class _End(Enum):
    FINISHED = auto()
    OUT_OF_TIME = auto()
    BROKEN = auto()


def verify(pdf: bytes, roots: Sequence[bytes], installation: bytes | None, limits: Limits) -> list[Answer]:
    """A file in which no signature holds gets the first answer only."""
    try:
        screening.check_whole(pdf)
        screening.check_signed(pdf)
    except InvalidError as error:
        return [refusal(Question.INTACT, error.cause)]
    lines, end = _run("child", pdf, limits, roots, installation)
    return _answers(lines, end)


def open_memo(pdf: bytes, limits: Limits) -> tuple[dict[str, Any], list[Answer]]:
    """Its project, whether it is intact and whether it recomputes. Raises `InvalidError` if it has no project."""
    screening.check_whole(pdf)
    lines, end = _run("opening", pdf, limits)
    said: dict[str, Any] = json.loads(lines[0]) if lines else {"refusal": _too_much()}
    if "refusal" in said:
        raise InvalidError(said["refusal"])
    return said["project"], _answers(lines[1:], end)


def _too_much() -> str:
    return _("Checking it needs more time or memory than is allowed, or the file is malformed.")


def _answers(lines: list[bytes], end: _End) -> list[Answer]:
    answers = [_answer(line) for line in lines]
    if end == _End.FINISHED:
        return answers
    unanswered = Question.RECOMPUTES if answers else Question.INTACT
    kept = [answer for answer in answers if answer.question != unanswered]
    if end == _End.BROKEN:
        return [*kept, Answer(unanswered, Verdict.NO, _("It could not be checked."), [_too_much()])]
    if kept != answers:
        return answers
    headline = _("Not recomputed now.") if answers else _("Not checked now.")
    why = _(
        "Time ran out, which says nothing against the file. Try again later, or run “cargas verify” on a computer "
        "that is not busy."
    )
    return [*answers, Answer(unanswered, Verdict.POSTPONED, headline, [why])]


def _answer(line: bytes) -> Answer:
    said = json.loads(line)
    return Answer(Question(said["question"]), Verdict(said["verdict"]), said["headline"], said["details"])


def _run(
    module: str, pdf: bytes, limits: Limits, roots: Sequence[bytes] = (), installation: bytes | None = None
) -> tuple[list[bytes], _End]:
    job = Job(pdf, roots, installation, limits, get_language() or "es", timezone.get_current_timezone_name())
    # It needs none of our settings, and some are secrets.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("CARGAS_", "DJANGO_"))}
    paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
    # Each of numpy's threads would reserve address space, which is what the limit counts.
    environment |= {"PYTHONPATH": os.pathsep.join(filter(None, paths)), "OPENBLAS_NUM_THREADS": "1"}
    # -P: nothing is imported from the current folder, where a stranger's files may lie.
    command = [sys.executable, "-P", "-m", f"reports.verifying.{module}"]
    try:
        done = subprocess.run(
            command,
            input=pickle.dumps(job),
            env=environment,
            capture_output=True,
            timeout=job.limits.seconds,
            check=False,
        )
    except subprocess.TimeoutExpired as expired:
        return _lines(expired.stdout or b""), _End.OUT_OF_TIME
    if done.returncode:
        logger.warning("Verifying ended with status %d: %r", done.returncode, done.stderr[-300:])
    return _lines(done.stdout), _End.BROKEN if done.returncode else _End.FINISHED


def _lines(output: bytes) -> list[bytes]:
    # What follows the last line break is half a line at most.
    return output.split(b"\n")[:-1]
