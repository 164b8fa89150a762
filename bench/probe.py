"""What runs inside one side of a comparison, under that side's Python: `python -m bench.probe WORK`, or `serve`.

A work takes a document a line on standard input, and answers each with a line of JSON. Release 1 runs this file too,
so it may use only what both sides have, and imports the site late.
"""

import json
import math
import os
import re
import resource
import sys
import zipfile
from collections.abc import Callable
from io import BytesIO
from pathlib import Path
from typing import Any

import loads
from bench import report

Document = dict[str, Any]
# How long the work took, and figures that both sides must agree on.
Done = tuple[float, list[float]]


def _start_django() -> None:
    """Release 1 has `cargas.start_django` elsewhere."""
    import django

    os.environ["DJANGO_SETTINGS_MODULE"] = "cargas.settings"
    django.setup()


def take_down(document: Document) -> list[float]:
    """Every load and reduction of every column at every level, the equilibrium, and each footing's width."""
    takedown = loads.calculate(document).takedown
    assert takedown
    assert takedown.equilibrium
    return [float(takedown.equilibrium.building.taken), *(float(each.width or 0) for each in takedown.footings)]


def figures_in(results: Document) -> list[float]:
    levels = [level for member in (*results["members"], *results["beams"]) for level in member["levels"]]
    return [len(levels), *(math.fsum(level[key] for level in levels) for key in ("D", "L", "service", "factored"))]


def _takedown(document: Document) -> Done:
    return report.timed(lambda: take_down(document))


def _results(document: Document) -> Done:
    took, results = report.timed(lambda: loads.as_json(loads.calculate(document)))
    return took, figures_in(results)


def _workbook(document: Document) -> Done:
    _start_django()
    from projects.exporting.workbook.book import workbook

    took, file = report.timed(lambda: workbook(loads.calculate(document), "Copia de trabajo", with_beams=True))
    with zipfile.ZipFile(BytesIO(file)) as parts:
        sheets = (parts.read(name) for name in parts.namelist() if name.startswith("xl/worksheets/"))
        return took, [sum(sheet.count(b"<row ") for sheet in sheets)]


def _peak() -> int:
    """Bytes. On Linux `getrusage` would begin at the peak of the process that started this one."""
    if sys.platform == "linux":
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss


def _measuring(work: Callable[[Document], Done]) -> Callable[[Document], Document]:
    def measure(document: Document) -> Document:
        took, figures = work(document)
        return {"seconds": took, "figures": figures, "peak": _peak()}

    return measure


def _seat(document: Document) -> Document:
    """Stores it for a person who is signed in."""
    _start_django()
    from django.conf import settings
    from django.test import Client

    from projects import store
    from projects.firms.models import Firm, Role, User

    firm = Firm.objects.create(name="Oficina")
    user = User.objects.create_user(f"{firm.pk}@example.com", full_name="Ingeniera", firm=firm, role=Role.ADMINISTRATOR)
    project, client = store.create(user, document), Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    session = client.cookies[settings.SESSION_COOKIE_NAME].value
    return {"session": session, "path": project.get_absolute_url(), "document": store.load(project)}


def _serve() -> int:
    """`cargas serve` with one more page, the barest that a signed-in user can write a row with."""
    _start_django()
    from django.http import HttpRequest, HttpResponse
    from django.urls import path

    from cargas import cli
    from cargas.urls import urlpatterns
    from projects.firms import access
    from projects.firms.models import Firm

    def bare(request: HttpRequest) -> HttpResponse:
        Firm.objects.filter(pk=access.member(request).firm_id).update(address=request.POST["text"])
        return HttpResponse("<!doctype html><title>Saved</title>")

    urlpatterns.append(path("bare/", bare))
    return cli.main()


WORKS: dict[str, Callable[[Document], Document]] = {
    "takedown": _measuring(_takedown),
    "results": _measuring(_results),
    "workbook": _measuring(_workbook),
    "seat": _seat,
}

if __name__ == "__main__":
    if sys.argv[1] == "serve":
        sys.exit(_serve())
    print(json.dumps(loads.__file__), flush=True)
    for line in sys.stdin:
        print(json.dumps(WORKS[sys.argv[1]](json.loads(line))), flush=True)
