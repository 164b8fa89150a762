"""Failures that the person at the terminal can mend."""


class SetupError(Exception):
    """The machine is not ready. The message says what to do, and is shown without a traceback."""
