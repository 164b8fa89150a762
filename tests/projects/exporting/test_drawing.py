"""The DXF, as ezdxf reads it back."""

import io
import itertools
import json
import math
import re
from functools import cache

import ezdxf
import ezdxf.recover
import pytest
import shapely
from django.utils import translation
from django.utils.text import slugify

from loads import as_json, calculate
from loads.messages import InvalidError
from projects.exporting.cad.drawing import drawing
from projects.exporting.cad.sheet import HEIGHT, Layer, width_of, wrapped
from tests.documents import MEXICO, document
from tests.free_plans import levered, one_bay, planned, two_walls
from tests.loads.areas.test_stacking import set_back
from tests.loads.roofs.sheds import naves
from tests.processes import ROOT

SAMPLES = {
    path.parent.name if path.stem == "sample" else path.stem: path
    for pattern in ("sample.json", "samples/*.json")
    for path in sorted(ROOT.glob(f"loads/codes/*/{pattern}"))
}
every_sample = pytest.mark.parametrize("name", SAMPLES)


class Read:
    def __init__(self, project, language="en"):
        with translation.override(language):
            self.results = results = calculate(project)
            self.figures, content = as_json(results), drawing(results, "Rev. A")
        self.document, self.auditor = ezdxf.recover.read(io.BytesIO(content))
        self.views = {view.dxf.name.partition("-")[2]: view.dxf for view in self.document.views}

    def on(self, layer="", kind="TEXT", view=None):
        found = [x for x in self.document.modelspace().query(kind) if not layer or x.dxf.layer == f"CARGAS-{layer}"]
        if view is None:
            return found
        window = self.views[view]
        x, y = window.center.vec2
        return [
            each
            for each in found
            if abs(points_of(each)[0][0] - x) < window.width / 2 + 0.01
            and abs(points_of(each)[0][1] - y) < window.height / 2 + 0.01
        ]

    def words(self, layer="", view=None):
        return " ".join(each.plain_text() for each in self.on(layer, view=view)).replace("\xa0", " ")

    def row(self, name, view):
        """The cells on the line of a table that begins with it."""
        texts = self.on("NOTES", view=view)
        first = next(each for each in texts if each.plain_text() == name)
        return [each.plain_text() for each in texts if each.dxf.insert.y == first.dxf.insert.y][1:]


@cache
def sample(name):
    return Read(json.loads(SAMPLES[name].read_bytes()))


def points_of(entity):
    if entity.dxftype() == "LWPOLYLINE":
        return list(entity.vertices())
    names = {"TEXT": ["insert"], "LINE": ["start", "end"], "CIRCLE": ["center"]}[entity.dxftype()]
    return [tuple(entity.dxf.get(name).vec2) for name in names]


def number(text):
    return float(re.sub(r"\s", "", text).replace("−", "-"))


def box_of(text):
    width, height = width_of(text.plain_text()) * text.dxf.height / HEIGHT, text.dxf.height
    left = -width * text.dxf.halign / 2
    upright = shapely.box(left, 0, left + width, height)
    return shapely.affinity.translate(
        shapely.affinity.rotate(upright, text.dxf.rotation, (0, 0)), *text.dxf.insert.vec2
    )


def overlapping(read):
    texts = read.on()
    boxes = [box_of(each) for each in texts]
    pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
    return [(texts[a].dxf.text, texts[b].dxf.text) for a, b in pairs if a < b]


@every_sample
def test_it_passes_the_audit_and_is_in_metres_with_text_in_arial(name):
    read = sample(name)
    assert not read.auditor.errors
    assert not read.auditor.fixes
    assert read.document.header["$INSUNITS"] == 6
    entities = read.document.modelspace()
    assert {each.dxftype() for each in entities} <= {"LINE", "LWPOLYLINE", "CIRCLE", "HATCH", "TEXT"}
    assert all(each.dxf.layer.startswith("CARGAS-") and each.dxf.layer in read.document.layers for each in entities)
    assert {read.document.styles.get(each.dxf.style).dxf.font for each in read.on()} == {"arial.ttf", "arialbd.ttf"}


@every_sample
def test_no_text_covers_another(name):
    assert overlapping(sample(name)) == []


@every_sample
def test_every_support_has_the_loads_of_the_results(name):
    read = sample(name)
    labels = read.words("VALUES", "FOUNDATION-PLAN")
    assert read.figures["foundation"]
    lengths = {each.name: each.line.length for each in read.results.takedown.plan.floors[-1].frame.walls}
    for support in read.figures["foundation"]:
        cells = [number(each) for each in read.row(support["name"], "FOUNDATION-PLAN") if each != "–"]
        length = lengths.get(support["name"], 1)
        for force in (support["D"], support["L"], support["service"], support["factored"] or support["D"]):
            assert any(math.isclose(each, force / length, rel_tol=2e-3, abs_tol=0.06) for each in cells)
        service = re.search(rf"(?:^| ){support['name']} .*?Service ([\d .]+) k", labels)[1]
        assert number(service) == pytest.approx(support["service"] / length, rel=2e-3)


@every_sample
def test_every_area_and_placed_load_is_on_a_plan(name):
    read, project = sample(name), json.loads(SAMPLES[name].read_bytes())
    uses, values = read.words("USES"), read.words("VALUES")
    for area in (area for floor in read.figures["floors"] for area in floor["areas"]):
        stated = re.findall(rf"U\d+ {re.escape(area['name'])} .*?(?:CM|CP|D) ([\d.]+) k", uses)
        assert any(math.isclose(float(each), area["D"], rel_tol=1e-3, abs_tol=0.006) for each in stated)
    for tag, load in enumerate(project["plan"].get("loads", []), 1):
        assert re.search(rf"Q{tag} {load['name']} \w+ \d", values)


def test_a_grid_is_at_true_scale_and_alike_floors_share_a_plan():
    read = sample("peru")
    assert list(read.views) == ["DESIGN-LOADS", "AZOTEA", "PISO-5-PISO-3", "PISO-2", "FOUNDATION-PLAN"]
    columns = [shapely.Polygon(points_of(each)) for each in read.on("COLUMNS", "LWPOLYLINE", "AZOTEA")]
    centres = sorted((round(each.centroid.x, 6), round(each.centroid.y, 6)) for each in columns)
    assert centres == list(itertools.product((0, 4.5, 9, 13.5, 18), (0, 5, 10, 15)))
    assert columns[0].bounds == pytest.approx((-0.175, -0.25, 0.175, 0.25))
    # 5 m³ of water; and E.020 table 1, for shops.
    assert "Q5 Tanque elevado CM 150 kgf CV 5000 kgf" in read.words("VALUES", "AZOTEA")
    assert "CV 500 kgf/m²" in read.words("USES", "PISO-2")
    # E.030, in zone 4.
    assert read.row("Zone factor", "DESIGN-LOADS") == ["Z", "0.45"]


def test_a_shed_has_its_ridge_its_slopes_and_its_wind():
    read = sample("shed")
    assert [points_of(each) for each in read.on("RIDGES", "LINE")] == [[(9, 0), (9, 30)]]
    falls = [points_of(each) for each in read.on("SLOPES", "LINE")]
    assert [abs(end[0] - 9) > abs(start[0] - 9) for start, end in falls] == [True, True]
    assert read.words("SLOPES").count("slope 20 %") == 2
    greatest, least = read.row("Wind on the roof, positive inwards", "DESIGN-LOADS")[-2:]
    assert number(least) < min(number(greatest), 0)
    assert "Valley" in Read(naves()).words("SLOPES")


def test_a_bay_has_the_loads_of_statics():
    read = Read(one_bay(place=2))
    assert [points_of(each) for each in read.on("VALUES", "CIRCLE")] == [[(2, 0)]]
    assert read.words("VALUES", "P1") == "Q1 Point load CM 10 000 kgf"
    ((start, end),) = map(points_of, read.on("SPANS", "LINE"))
    assert (start[0], end[0]) == (4, 4)
    # A quarter of 32 m² at 500 and 200 kgf/m², and 6/8 or 2/8 of the point load; then 1.4 D + 1.7 L.
    for name, dead in {"C1": 11_500, "C2": 6500, "C3": 4000}.items():
        row = [number(each) for each in read.row(name, "FOUNDATION-PLAN")]
        assert row == pytest.approx([dead, 1600, dead + 1600, 1.4 * dead + 1.7 * 1600])


def test_a_wall_is_drawn_with_its_door_and_given_per_metre():
    read = Read(two_walls())
    parts = sorted(shapely.Polygon(points_of(each)).bounds for each in read.on("WALLS", "LWPOLYLINE", "P1"))
    assert parts == [(0, -0.1, 1, 0.1), (0, 3.9, 5, 4.1), (2, -0.1, 5, 0.1)]
    # 2 m of slab, and its own 900 kgf/m.
    assert "M2 CM 1900.0 kgf/m CV 400.0 kgf/m" in read.words("VALUES", "FOUNDATION-PLAN")


def test_floors_that_differ_only_in_a_load_have_their_own_plans():
    project = planned(one_bay()["plan"], "0 0; 8 0; 8 4; 0 4", floors=4)
    project["plan"]["loads"][0]["floor"] = "P3"
    project["floors"][3]["areas"][0]["live"] = "201 kgf/m^2"
    assert list(Read(project).views) == ["DESIGN-LOADS", "P4-P2", "P3", "P1", "FOUNDATION-PLAN"]


def test_what_stops_and_what_a_member_is_given_by_name_are_shown():
    project = levered()
    carry = {"kind": "line", "floor": "P1", "load": "D", "line_load": "300 kgf/m", "length": "2 m", "name": "Reja"}
    project["members"] = [{"name": "V3", "on_plan": True, "carries": [carry]}]
    read = Read(project)
    assert re.search(r"T stops on this floor .*CVix −800 kgf", read.words("TRANSFERS", "P2"))
    assert "S stops on this floor" in read.words("TRANSFERS", "P1")
    assert "Q4 Reja CM 600 kgf" in read.words("VALUES", "P1")
    assert len(read.on("FOOTINGS", "LWPOLYLINE")) == 4
    assert overlapping(read) == []


def test_a_terrace_has_its_own_hail():
    project = set_back(MEXICO, "*")
    project["floors"][0]["areas"][0]["occupancy"] = "dwelling"
    read = Read(project)
    # 900 kgf/m³ × 0.125 m.
    assert re.search(r"where no floor covers it .*Wg 112.5 kgf/m²", read.words("USES"))
    assert "112.5" in read.words("NOTES", "DESIGN-LOADS")


def test_a_crowd_of_loads_is_all_lettered():
    project = one_bay()
    project["plan"]["loads"] = [project["plan"]["loads"][0] | {"force": f"{100 + n} kgf"} for n in range(150)]
    read = Read(project)
    words = read.words("VALUES")
    assert all(f"Q{n + 1} Point load CM {100 + n} kgf" in words for n in range(150))
    assert overlapping(read) == []


def test_a_footing_that_a_mistyped_load_needs_is_drawn_as_it_is():
    read = Read(one_bay(place=0, force=10**12) | {"options": {"soil_pressure": "1 kgf/cm^2"}})
    areas = [shapely.Polygon(points_of(each)).area for each in read.on("FOOTINGS", "LWPOLYLINE")]
    assert max(areas) == pytest.approx(10**8, rel=1e-6)


def test_too_large_a_drawing_is_refused(monkeypatch):
    monkeypatch.setattr("projects.exporting.cad.drawing.MOST_DRAWN", 6)
    with pytest.raises(InvalidError, match="would have 7 members and loads"):
        Read(one_bay())


def test_with_no_plan_it_has_the_table_and_the_supports():
    carry = {"floor": "Piso 1", "area": "A", "tributary": "10 m^2"}
    read = Read(document(members=[{"name": "C1", "kind": "interior_column", "carries": [carry]}]))
    assert list(read.views) == ["DESIGN-LOADS"]
    assert read.row("U1", "DESIGN-LOADS")[-3:] == ["500.0", "200.0", "–"]
    assert [number(each) for each in read.row("C1", "DESIGN-LOADS")] == [5000, 2000, 7000, 10_400]
    assert "No column or wall" in Read(document()).words()


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("Baño Ñ² 50%", "Baño Ñ² 50%"),
        (r"{\C1;a\Pb}", r"{\C1;a\Pb}"),
        ("m^2 ^J^^ a", "m^2 ^J^^ a"),
        ("5%%c %%%u", "5% %c % % %u"),
        (r"\U+0041 \M+18140", r"\ U+0041 \ M+18140"),
        (r"%<\AcVar Date>%", r"% <\AcVar Date>%"),
    ],
)
def test_users_text_stays_text(typed, shown):
    project = one_bay() | {"name": typed}
    project["floors"][0]["areas"][0]["name"] = project["plan"]["loads"][0]["name"] = typed
    project["floors"][0]["name"] = project["plan"]["loads"][0]["floor"] = typed
    read = Read(project)
    assert not read.auditor.errors
    assert not read.auditor.fixes
    assert {f"U1 {shown}", f"Q1 {shown}", f"Load plan: {shown}"} <= {each.plain_text() for each in read.on()}


def test_a_long_word_is_cut_and_none_of_it_lost():
    lines = wrapped("a " + "W" * 90, 50)
    assert "".join(lines) == "a" + "W" * 90
    assert max(map(width_of, lines)) <= 50


@pytest.mark.parametrize("language", ["es", "en"])
def test_each_layer_has_its_own_name(language):
    with translation.override(language):
        assert len({slugify(layer.title) for layer in Layer}) == len(Layer.__members__)


def test_in_spanish():
    read = Read(one_bay(), "es")
    assert "Planta de cimentación" in read.words("NOTAS")
    assert read.on("VIGAS", "LINE")
