import itertools

import pytest

import loads
from tests.drawings import XS, YS, Sheet, box, completed, read
from tests.loads.importing.tables import asked, said

# B-2 takes 5.5 × 4.5 m of slab at 400 kgf/m², and at 2400 kgf/m³: 5.5 m of 25 × 50, 4.5 m of 30 × 60, 3 m of 40 × 40.
DEAD = 9900 + 1650 + 1944 + 1152


def plan_of(data, answers=None):
    reading = read(data, answers)
    assert said([*reading.problems, *reading.questions]) == []
    return reading.document


def loads_of(document):
    members = loads.as_json(loads.calculate(completed(document)))["members"]
    return {each["name"]: (round(each["levels"][-1]["D"]), round(each["levels"][-1]["L"])) for each in members}


def assert_is_the_plan(document, dead=DEAD):
    plan = document["plan"]
    assert (plan["x_spacings"], plan["y_spacings"]) == ("5 6", "4 5")
    assert {each["name"]: (each["at"], each["section"]) for each in plan["columns"]} == {
        f"{letter}-{number}": (f"{x} {y}", "40x40 cm")
        for (letter, x), (number, y) in itertools.product(zip("ABC", XS, strict=True), zip("123", YS, strict=True))
    }
    assert sorted(each["at"] for each in plan["beams"]) == sorted(
        [*(f"0 {y}:11 {y}" for y in YS), *(f"{x} 0:{x} 9" for x in XS)]
    )
    assert loads_of(document)["B-2"] == (dead, 4950)


@pytest.mark.parametrize(
    "column", ["closed", "unclosed", "lines", "hatch", "twice", "face", "block", "mirrored", "flipped"]
)
def test_columns(column):
    assert_is_the_plan(plan_of(Sheet().plan(column=column).saved()))


@pytest.mark.parametrize("beam", ["single", "outline", "dashed", "short"])
def test_beams(beam):
    assert_is_the_plan(plan_of(Sheet().plan(beam=beam).saved()))


@pytest.mark.parametrize("units", ["m", "cm", "mm", "in", "ft"])
@pytest.mark.parametrize(("degrees", "to"), [(0, (0, 0)), (33, (279_512.3, 8_665_431.7))])
def test_units_turns_and_survey_coordinates(units, degrees, to):
    assert_is_the_plan(plan_of(Sheet().plan(column="block").saved(units, degrees, to)))


@pytest.mark.parametrize(("version", "binary"), [("R12", False), ("R2000", False), ("R2018", True)])
def test_versions_and_accents(version, binary):
    sheet = Sheet(version, beams="Vigas diseño").plan()
    sheet.text("PLANTA SÓTANO 1", (5, -4), 0.5)
    document = plan_of(sheet.saved(binary=binary), {"axes": "ejes", "columns": "COLUMNAS", "beams": "Vigas diseño"})
    assert document["floors"][0]["name"] == "Sótano 1"
    assert_is_the_plan(document)


def test_layers_with_no_telling_name_are_known_by_their_contents():
    reading = read(Sheet(axes="L1", columns="L2", beams="L3", slab="L4").plan().saved())
    assert {layer.name: layer.roles for layer in reading.layers} == {
        "L1": ["axes"],
        "L2": ["columns"],
        "L3": ["beams"],
        "L4": ["slab"],
    }
    assert_is_the_plan(reading.document)


def test_a_drawing_made_from_a_pdf_has_one_layer_and_no_text():
    sheet = Sheet(axes="0", columns="0", beams="0").plan(column="lines", dash=0.5, labels=False, slab=False)
    reading = read(sheet.saved("mm"), {"units": "mm", "axes": "0", "columns": "0", "beams": "0"})
    assert "Beams with no section in a label: 6." in said(reading.warnings)[0]
    assert_is_the_plan(reading.document, dead=9900 + 1152)


def test_the_command_asks_for_the_units_and_the_layers_and_proposes_them():
    data = Sheet().plan().saved("cm", declared=6)
    questions = asked(read(data, takes_proposals=False))
    assert questions["units"][0] == "cm"
    assert [questions[role][0] for role in ("axes", "columns", "beams", "slab")] == [
        "EJES",
        "COLUMNAS",
        "VIGAS",
        "LOSA",
    ]
    assert read(data, {"units": "cm", "columns": "COLUMNAS"}, takes_proposals=False).document["plan"].keys() == {
        "columns",
        "frame",
    }
    assert "no layer named “pilares”" in said(read(data, {"columns": "PILARES"}).problems)[0].replace(
        "nothing on a", "no"
    )


def test_a_secondary_beam_goes_on_to_the_girders_axes():
    sheet = Sheet().plan()
    for x in (7.9, 8.1):
        sheet.line("beams", (x, 4.125), (x, 8.875))
    sheet.text("VS-1 20/40", (8.4, 6.5), degrees=90)
    assert {"name": "VS-1", "at": "8 4:8 9", "section": "20x40 cm"} in plan_of(sheet.saved())["plan"]["beams"]


def test_a_label_with_no_size_takes_that_of_the_schedule_and_spans_may_differ():
    sheet = Sheet().plan(labels=False)
    for words, at in (("V1", (2.5, 0.4)), ("V2 (25x70)", (8, 0.4)), ("V1 (25x45)", (30, 20)), ("ESC 1/50", (2, 4.4))):
        sheet.text(words, at)
    beams = {each["at"]: each.get("section") for each in plan_of(sheet.saved())["plan"]["beams"]}
    assert (beams["0 0:5 0"], beams["5 0:11 0"], beams["0 4:11 4"]) == ("25x45 cm", "25x70 cm", None)


def test_a_label_that_differs_from_what_is_drawn_is_told():
    sheet = Sheet().plan(labels=False)
    sheet.text("V1 (40x70)", (2.5, 0.4))
    sheet.text("C-1 (50x60)", (5.8, 4.6))
    warnings = " ".join(said(read(sheet.saved()).warnings))
    assert "drawn 25 cm wide, and its label's 40x70 cm is taken" in warnings
    assert "drawn 40x40 cm, and its label's 50x60 cm is taken" in warnings


def test_round_flanged_and_turned_columns_and_a_wall_among_them():
    sheet = Sheet()
    sheet.space.add_circle((0, 0), 0.25, dxfattribs={"layer": "COLUMNAS"})
    sheet.outline("columns", [(5.1, -0.1), (5.1, 0.7), (4.9, 0.7), (4.9, 0.1), (4.5, 0.1), (4.5, -0.1)])
    sheet.outline(
        "columns", [(-0.4, 4.9), (0.4, 4.9), (0.4, 5.1), (0.1, 5.1), (0.1, 5.5), (-0.1, 5.5), (-0.1, 5.1), (-0.4, 5.1)]
    )
    sheet.outline("columns", [(5 + 0.8 * x - 0.6 * y, 5 + 0.6 * x + 0.8 * y) for x, y in box(0, 0, 0.3, 0.6)])
    sheet.outline("columns", box(8, 2.5, 0.2, 3))
    plan = plan_of(sheet.saved(), {"units": "m", "columns": "COLUMNAS"})["plan"]
    assert {each["at"]: (each["section"], each.get("angle")) for each in plan["columns"]} == {
        "0 0": ("D50 cm", None),
        "5 0": ("L 80x60x20 cm", "90 deg"),
        "0 5": ("T 80x60x20 cm", None),
        "5 5": ("30x60 cm", "36.87 deg"),
    }
    assert [wall["at"] for wall in plan["walls"]] == ["8 1:8 4"]


def test_walls_meet_at_their_axes():
    sheet = Sheet(walls="A-WALL")
    sheet.outline("walls", box(3, 2, 6.15, 4.15))
    for left, right in ((0.075, 2.425), (2.575, 5.925)):
        sheet.outline("walls", box((left + right) / 2, 2, right - left, 3.85))
    reading = read(sheet.saved("cm"))
    assert sorted(wall["at"] for wall in reading.document["plan"]["walls"]) == sorted(
        ["0 0:6 0", "0 4:6 4", "0 0:0 4", "6 0:6 4", "2.5 0:2.5 4"]
    )
    assert "15 cm thick" in " ".join(said(reading.notes))
    assert sum(live for _, live in loads_of(reading.document).values()) == pytest.approx(24 * 200, abs=2)


@pytest.mark.parametrize("habit", ["outline", "cross", "on the slab"])
def test_openings(habit):
    sheet, corners, role = Sheet().plan(), box(8, 6.5, 2, 3), "slab" if habit == "on the slab" else "openings"
    if habit != "cross":
        sheet.outline(role, corners)
    if habit != "outline":
        sheet.line(role, *corners[::2])
        sheet.line(role, *corners[1::2])
    assert sum(live for _, live in loads_of(plan_of(sheet.saved())).values()) == pytest.approx((99 - 6) * 200, abs=3)


def test_panels_between_the_beams_are_one_slab_to_their_outer_faces():
    sheet = Sheet().plan(slab=False)
    for (left, right), (low, high) in itertools.product(itertools.pairwise(XS), itertools.pairwise(YS)):
        sheet.outline("slab", box((left + right) / 2, (low + high) / 2, right - left - 0.3, high - low - 0.25))
    document = plan_of(sheet.saved())
    assert loads.as_json(loads.calculate(completed(document)))["totals"]["area"] == pytest.approx(11.3 * 9.25, abs=0.15)


def test_what_is_not_understood_stays_to_be_traced():
    sheet = Sheet().plan()
    sheet.line("MUEBLES", (1, 1), (2, 3))
    sheet.line("beams", (1, 6), (3.5, 7))
    reading = read(sheet.saved())
    traced = reading.plans[0].tracing.segments.tolist()
    assert [1, 1, 2, 3] in traced
    assert [1, 6, 3.5, 7] in traced
    assert [0.2, 0.125, 4.8, 0.125] not in traced
    assert "rest on nothing" in said(reading.warnings)[0]


def _three_floors(step, titles):
    sheet = Sheet()
    for at, title in enumerate(titles):
        sheet.origin = tuple(at * each for each in step)
        sheet.plan(XS[: 3 if at < 2 else 2], axes=bool(title) or not step[0])
        if title:
            sheet.text(title, (4, -4), 0.5)
    return sheet.saved("cm")


def test_floors_side_by_side_are_named_ordered_and_laid_on_each_other():
    document = plan_of(_three_floors((17.3, 1.2, 0), ["ENCOFRADO PISO 1", "ENCOFRADO PISO 2", "PLANTA DE AZOTEA"]))
    assert [floor["name"] for floor in document["floors"]] == ["Azotea", "Piso 2", "Piso 1"]
    # On the top floor it takes only the bay on its left: 2.5 × 4.5 m, and 2.5 m of the beam along X.
    assert loads_of(document)["B-2"] == (2 * DEAD + 4500 + 750 + 1944 + 1152, 2 * 4950 + 2250)


def test_floors_with_no_titles_are_asked_about():
    data = _three_floors((20, 0, 0), ["", ""])
    assert [floor["name"] for floor in plan_of(data)["floors"]] == ["Floor 2", "Floor 1"]
    assert [floor["name"] for floor in plan_of(data, {"plan2": "unused"})["floors"]] == ["Floor 1"]


def test_floors_stacked_in_z():
    document = plan_of(_three_floors((0, 0, 3), ["", ""]))
    assert [floor["name"] for floor in document["floors"]] == ["N+3.00", "N+0.00"]
    assert loads_of(document)["B-2"] == (2 * DEAD, 2 * 4950)


def test_a_detail_beside_the_plan_is_no_part_of_it():
    sheet = Sheet().plan()
    sheet.column(30, 2, size=(0.8, 0.8))
    reading = read(sheet.saved())
    assert_is_the_plan(reading.document)
    assert "taken for a detail" in said(reading.warnings)[0]
