"""Reading a file in a process of its own, so that no file can take more than its share of time and memory."""

import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from loads.document import refusal
from loads.messages import Words


class Bounds(NamedTuple):
    seconds: int
    megabytes: int
    # What to say when time runs out, and when the process dies.
    too_slow: Words
    broken: Words


def read_apart(reader: Path, data: bytes, bounds: Bounds, *arguments: object) -> bytes:
    """What the script `reader` prints, given the file on standard input. Raises `RefusalError`."""
    # It needs none of our settings, and some are secrets.
    environment = {name: value for name, value in os.environ.items() if not name.startswith(("CARGAS_", "DJANGO_"))}
    paths = [str(Path(__file__).parents[2]), os.environ.get("PYTHONPATH")]
    # Each of numpy's threads would reserve address space, which is what the limit counts.
    environment |= {"PYTHONPATH": os.pathsep.join(filter(None, paths)), "OPENBLAS_NUM_THREADS": "1"}
    # -P keeps this folder's modules, and a stranger's files in the current one, from hiding Python's.
    command = [sys.executable, "-P", Path(__file__).with_name("confined.py"), bounds.seconds, bounds.megabytes, reader]
    try:
        done = subprocess.run(
            list(map(str, (*command, *arguments))),
            input=data,
            env=environment,
            capture_output=True,
            timeout=bounds.seconds,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise refusal(bounds.too_slow) from None
    if done.returncode:
        raise refusal(bounds.broken)
    return done.stdout
