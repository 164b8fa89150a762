"""The engine: a project document in, its design loads out. Plain Python, with no Django and no database.

The names in `__all__` are public and stay compatible. The modules behind them are internal.
docs/library.md is their manual.
"""

from loads.calculation import Results, calculate
from loads.document.files import read_document
from loads.output import as_json
from loads.problems import Notice, Problem, RefusalError
from loads.text import language

__version__ = "1.1.0"
__all__ = ["Notice", "Problem", "RefusalError", "Results", "as_json", "calculate", "language", "read_document"]
