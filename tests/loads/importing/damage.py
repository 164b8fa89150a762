"""Seeded damage to files, and what any input must come to."""

import io
import random
import re
import zipfile

from loads import RefusalError
from loads.calculation import calculate_draft
from tests.loads.importing.tables import read, said

_PIECES = [b"", b"0", b"-1", b"1e999", b"nan", b"99999999999", b'"', b"<", b"\xff", b",", b"\n", b"1,100", b"Total"]


def parts_of(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def packed(parts, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def _spoiled(data, chance):
    for _ in range(chance.randint(1, 4)):
        numbers = [found.span() for found in re.finditer(rb"[0-9]+", data)]
        at = chance.randrange(len(data) + 1)
        start, end = chance.choice(numbers) if numbers and chance.random() < 0.6 else (at, at + chance.randint(0, 8))
        data = data[:start] + chance.choice(_PIECES) + data[end:]
    return data


def damaged(data, count):
    chance = random.Random(7)
    for _ in range(count):
        if data.startswith(b"PK") and chance.random() < 0.7:
            parts = parts_of(data)
            name = chance.choice([name for name in parts if re.search("xl/[sw_]|content", name)])
            yield packed(parts | {name: _spoiled(parts[name], chance)})
        elif chance.random() < 0.5:
            yield _spoiled(data, chance)
        else:
            changed = bytearray(data)
            for _ in range(5):
                changed[chance.randrange(len(data))] = chance.randrange(256)
            yield bytes(changed)


def survives(source, answers=None, **project):
    """Whether it gives a document. Anything but that or a refusal in words fails."""
    try:
        reading = read(source, answers, **project)
    except RefusalError as refusal:
        str(refusal)
        return False
    assert all(said([*reading.problems, *reading.questions, *reading.warnings, *reading.notes, *reading.left_to_enter]))
    assert (reading.document is None) == bool(reading.problems or reading.questions)
    if reading.document:
        calculate_draft(reading.document)
    return reading.document is not None
