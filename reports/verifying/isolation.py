"""Judging a file in a process of its own, so that no file can take more than its share of time and memory."""

import json
import logging
import os
import pickle
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from loads.problems import InvalidError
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


def verify(pdf: bytes, roots: Sequence[bytes], installation: bytes | None, limits: Limits) -> list[Answer]:
    """A file in which no signature holds gets the first answer only."""
    try:
        screening.check_whole(pdf)
        screening.check_signed(pdf)
    except InvalidError as error:
        return [refusal(Question.INTACT, error.cause)]
    lines, finished = _run("child", pdf, limits, roots, installation)
    return _answers(lines, finished=finished)


def open_memo(pdf: bytes, limits: Limits) -> tuple[dict[str, Any], list[Answer]]:
    """Its project, whether it is intact and whether it recomputes. Raises `InvalidError` if it has no project."""
    screening.check_whole(pdf)
    lines, finished = _run("opening", pdf, limits)
    said: dict[str, Any] = json.loads(lines[0]) if lines else {"refusal": _too_much()}
    if "refusal" in said:
        raise InvalidError(said["refusal"])
    return said["project"], _answers(lines[1:], finished=finished)


def _too_much() -> str:
    return _("Checking it needs more time or memory than is allowed, or the file is malformed.")


def _answers(lines: list[bytes], *, finished: bool) -> list[Answer]:
    answers = [_answer(line) for line in lines]
    if finished:
        return answers
    unanswered = Question.RECOMPUTES if answers else Question.INTACT
    kept = [answer for answer in answers if answer.question != unanswered]
    return [*kept, Answer(unanswered, Verdict.NO, _("It could not be checked."), [_too_much()])]


def _answer(line: bytes) -> Answer:
    said = json.loads(line)
    return Answer(Question(said["question"]), Verdict(said["verdict"]), said["headline"], said["details"])


def _run(
    module: str, pdf: bytes, limits: Limits, roots: Sequence[bytes] = (), installation: bytes | None = None
) -> tuple[list[bytes], bool]:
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
        return _lines(expired.stdout or b""), False
    if done.returncode:
        logger.warning("Verifying ended with status %d: %r", done.returncode, done.stderr[-300:])
    return _lines(done.stdout), done.returncode == 0


def _lines(output: bytes) -> list[bytes]:
    # What follows the last line break is half a line at most.
    return output.split(b"\n")[:-1]
