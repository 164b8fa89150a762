"""Driving the editor's pages as its script does, without a browser."""

import html
import json
import re

from loads.rules import root_of
from projects import store
from projects.editing.edits import fingerprint
from tests.regions import Regions


def building(code="pe-e020", **more):
    """Two floors of 100 m² on a build-up of 0.15 × 2400 + 100 = 460 kgf/m²."""
    layers = [
        {"id": "slab", "name": "Losa", "thickness": "0.15 m", "unit_weight": "2400 kgf/m^3"},
        {"id": "finish", "name": "Acabados", "load": "100 kgf/m^2"},
    ]
    area = {"name": "A", "area": "100 m^2", "buildup": "Típico"}
    return {
        "format": 1,
        "name": "Edificio",
        "code": code,
        "units": "kgf",
        "buildups": [{"id": "typical", "name": "Típico", "layers": layers}],
        "floors": [
            {"id": "top", "name": "Azotea", "height": "3 m", "areas": [{"id": "roof", "occupancy": "roof", **area}]},
            {
                "id": "one",
                "name": "Piso 1",
                "height": "3 m",
                "areas": [{"id": "flat", "occupancy": "dwelling", **area}],
            },
        ],
    } | more


FLAT = "floors/one/areas/flat"
FINISH = "buildups/typical/layers/finish"


class Editor:
    def __init__(self, client, project, page="floors/one/"):
        self.client = client
        self.project = project
        self.url = f"{project.get_absolute_url()}{page}"
        self.regions = Regions()
        client.cookies["django_language"] = "en"

    @property
    def document(self):
        self.project.refresh_from_db()
        return store.load(self.project)

    def raw(self, at):
        address, _, name = at.rpartition("/")
        node = root_of(self.document).find(address)
        return node.raw.get(name) if node else None

    def names(self, kind, parent=""):
        return [item["name"] for item in root_of(self.document).find(parent).raw[kind]]

    def edit(self, at, text, **changes):
        base = fingerprint(self.raw(at))
        shown = {"code": self.project.code, "units": self.project.units}
        return {"at": at, "text": text, "base": base, "origin": base, **shown, **changes}

    def type(self, at, text, **changes):
        return self.submit(edits=[self.edit(at, text, **changes)])

    def retype(self, at, *texts, **changes):
        """In one burst, each text being saved if it can be."""
        origin = fingerprint(self.raw(at))
        return [self.type(at, text, origin=origin, **changes) for text in texts][-1]

    def do(self, verb, at="", kind="", value="", **more):
        return self.submit(action={"do": verb, "at": at, "kind": kind, "value": value, **more})

    def submit(self, **submission):
        form = {"submission": json.dumps(submission), "held": self.regions.held}
        response = self.client.post(self.url, form, HTTP_HX_REQUEST="true")
        assert response.status_code == 200
        return Page(self.regions.read(response.text))

    def open(self):
        response = self.client.get(self.url)
        assert response.status_code == 200
        return Page(self.regions.read(response.text))


class Page:
    def __init__(self, source):
        self.source = source
        self.text = " ".join(html.unescape(re.sub(r"<[^>]+>", " ", source)).split())

    @property
    def acknowledgement(self):
        return json.loads(html.unescape(re.search(r'data-acknowledgement="([^"]*)"', self.source)[1]))

    def value(self, at):
        return html.unescape(re.search(rf'name="{at}"[^>]* value="([^"]*)"', self.source)[1])

    def load(self, name):
        """The figure in each cell of this load."""
        cells = re.findall(rf'data-load="{name}"[^>]*>\s*<[^>]*>([^<]*)<', self.source)
        return [cell.replace("\xa0", " ") for cell in cells]
