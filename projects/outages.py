"""Telling a database that is away, full or locked from a fault of our own."""

from django.db import InterfaceError, OperationalError

_SQLITE_OUTAGES = tuple(f"SQLITE_{name}" for name in ("FULL", "IOERR", "BUSY", "CANTOPEN", "READONLY", "PROTOCOL"))
_POSTGRESQL_OUTAGES = (
    "08",  # Connection
    "25006",  # Read-only standby
    "28",  # Login
    "3D",  # Missing database
    "40",  # Deadlock
    "42501",  # No permission, which is also its state for a read-only disk
    "53",  # Resources
    "55P03",  # Lock
    "57",  # Shutdown
    "58",  # Input and output
    "XX000",  # Any failure of a file that has no state of its own, such as a quota or a limit on size
)


def is_outage(error: Exception) -> bool:
    """A wrong query is not one, and keeps its traceback."""
    if name := getattr(error.__cause__, "sqlite_errorname", None):
        return bool(name.startswith(_SQLITE_OUTAGES))
    if state := getattr(error.__cause__, "sqlstate", None):
        return bool(state.startswith(_POSTGRESQL_OUTAGES))
    return isinstance(error, OperationalError | InterfaceError)
