"""The engine: a project document in, its design loads out. Plain Python, with no Django and no database.

The names in `__all__` are public and stay compatible. The modules behind them are internal.
docs/library.md is their manual.
"""

from loads.calculation import Results, calculate
from loads.document import read_document
from loads.messages import Notice, Problem, RefusalError, language
from loads.results import as_json

__version__ = "1.1.0"
__all__ = ["Notice", "Problem", "RefusalError", "Results", "as_json", "calculate", "language", "read_document"]
