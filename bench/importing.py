"""A drawing of 2 MB, from sending it to its preview, against the time that ezdxf takes to load it."""

import random
import re
import statistics
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from pathlib import Path

from ezdxf.filemanagement import readfile

from bench.report import Row, ms
from bench.site import Site, lone_engineer
from projects import store
from tests.drawings import Sheet, box

_ROUNDS, _SIZE = 5, 2_000_000
_BOUNDARY = "drawing-to-import"


def _drawing(seed: int) -> bytes:
    """A framing plan of 5 × 5 bays, with furniture."""
    chance, sheet = random.Random(seed), Sheet().plan((0, 5, 11, 17, 22, 28), (0, 4, 9, 14, 18, 23), column="twice")
    for _ in range(_SIZE // 170):
        corners = box(round(chance.uniform(1, 27), 2), round(chance.uniform(1, 22), 2), 0.5, 0.5)
        sheet.space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "MUEBLES"})
    return bytes(sheet.saved())


def drawing(site: Site) -> Iterator[Row]:
    user = lone_engineer()
    blank = {"format": 1, "name": "Plano", "code": "pe-e020", "units": "kgf"}
    address, session = f"{site.url}{store.create(user, blank).get_absolute_url()}import/", site.visitor(user).session
    ours, theirs = [], []
    for seed in range(_ROUNDS):
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "planta.dxf")).write_bytes(data := _drawing(seed))
            start = time.perf_counter()
            readfile(path)
            theirs.append(time.perf_counter() - start)
        start = time.perf_counter()
        assert len(re.findall('<path class="columns"', _previewed(address, session, data))) == 36
        ours.append(time.perf_counter() - start)
    took, loading = statistics.median(ours), statistics.median(theirs)
    measured = f"{ms(took)}, the first {ms(ours[0])}; ezdxf, {ms(loading)}"
    yield Row(f"A DXF of {len(data) / 1e6:.1f} MB to its preview", measured, "2 × ezdxf + 1 s", took <= 2 * loading + 1)


def _previewed(address: str, session: str, data: bytes) -> str:
    token = "a" * 32
    head = f'--{_BOUNDARY}\r\nContent-Disposition: form-data; name="file"; filename="planta.dxf"\r\n\r\n'
    headers = {
        "Content-Type": f"multipart/form-data; boundary={_BOUNDARY}",
        "Cookie": f"cargas_session={session}; csrftoken={token}",
        "X-CSRFToken": token,
    }
    request = urllib.request.Request(address, head.encode() + data + f"\r\n--{_BOUNDARY}--\r\n".encode(), headers)
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
        return str(reply.read().decode())
