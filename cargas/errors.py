"""Failures that the person at the terminal can mend."""


class SetupError(Exception):
    """The machine is not ready. The message says what to do, and is shown without a traceback."""


class RefusedError(Exception):
    """The input is refused. The message names the place and the cause."""
