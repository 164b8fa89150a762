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
    job = Job(pdf, roots, installation, limits, get_language() or "es", timezone.get_current_timezone_name())
    output, finished = _run(job)
    # What follows the last line break is half a line at most.
    answers = [_answer(line) for line in output.split(b"\n")[:-1]]
    if finished:
        return answers
    cause = _("Checking it needs more time or memory than is allowed, or the file is malformed.")
    unanswered = Question.RECOMPUTES if answers else Question.INTACT
    kept = [answer for answer in answers if answer.question != unanswered]
    return [*kept, Answer(unanswered, Verdict.NO, _("It could not be checked."), [cause])]


def _answer(line: bytes) -> Answer:
    said = json.loads(line)
    return Answer(Question(said["question"]), Verdict(said["verdict"]), said["headline"], said["details"])


def _run(job: Job) -> tuple[bytes, bool]:
    # It needs none of our settings, and some are secrets.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("CARGAS_", "DJANGO_"))}
    paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
    # Each of numpy's threads would reserve address space, which is what the limit counts.
    environment |= {"PYTHONPATH": os.pathsep.join(filter(None, paths)), "OPENBLAS_NUM_THREADS": "1"}
    # -P: nothing is imported from the current folder, where a stranger's files may lie.
    command = [sys.executable, "-P", "-m", "reports.verifying.child"]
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
        return expired.stdout or b"", False
    if done.returncode:
        logger.warning("Verifying ended with status %d: %r", done.returncode, done.stderr[-300:])
    return done.stdout, done.returncode == 0
