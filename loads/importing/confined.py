"""Runs a reader's script within limits of time and memory. It imports nothing of ours, so that it starts at once."""

import runpy
import sys
from contextlib import suppress


def _limit(seconds: int, megabytes: int) -> None:
    if sys.platform == "win32":
        return
    import resource

    # The limit of processor time ends this process even if its parent is gone.
    limits = {resource.RLIMIT_AS: megabytes << 20, resource.RLIMIT_CPU: seconds + 5, resource.RLIMIT_CORE: 0}
    for kind, most in limits.items():
        # The system may have a lower limit already, and macOS refuses one on memory.
        with suppress(ValueError, OSError):
            resource.setrlimit(kind, (most, most))


if __name__ == "__main__":
    _limit(int(sys.argv[1]), int(sys.argv[2]))
    del sys.argv[:3]
    runpy.run_path(sys.argv[0], run_name="__main__")
