"""The project as a file, which opens again without loss."""

import json

from loads.calculation import Document


def project_file(document: Document) -> bytes:
    """The whole document, complete or not, as readable UTF-8."""
    # Half a surrogate pair has no UTF-8; Python's escape for it is also JSON's.
    return (json.dumps(document, ensure_ascii=False, indent=2) + "\n").encode(errors="backslashreplace")
