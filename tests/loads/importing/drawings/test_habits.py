"""The less tidy ways in which offices draw. A member is found, or its place is told."""

import itertools

import pytest
from ezdxf.math import Vec2

from loads.importing import is_drawing
from tests.drawings import XS, YS, Sheet, box, read
from tests.loads.importing.drawings.test_recognising import DEAD, assert_is_the_plan, loads_of, plan_of
from tests.loads.importing.tables import asked, said

ON = {"layer": "COLUMNAS"}


def _sides(x, y):
    return list(itertools.pairwise(box(x, y, 0.4, 0.4) * 2))[:4]


def _solid(sheet, x, y):
    sheet.space.add_solid([box(x, y, 0.4, 0.4)[at] for at in (0, 1, 3, 2)], dxfattribs=ON)


def _triangles(sheet, x, y):
    for corners in ((0, 1, 2), (0, 2, 3)):
        sheet.space.add_3dface([box(x, y, 0.4, 0.4)[at] for at in corners], dxfattribs=ON)


def _upright_faces(sheet, x, y):
    for a, b in _sides(x, y):
        sheet.space.add_3dface([(*a, 0), (*b, 0), (*b, 3), (*a, 3)], dxfattribs=ON)


def _wide_polyline(sheet, x, y):
    sheet.space.add_lwpolyline([(x - 0.2, y), (x + 0.2, y)], dxfattribs=ON | {"const_width": 0.4})


def _open_corners(sheet, x, y):
    for a, b in _sides(x, y):
        sheet.line("columns", a, Vec2(a).lerp(Vec2(b), 0.9))


def _open_polyline(sheet, x, y):
    sheet.outline("columns", [*box(x, y, 0.4, 0.4), (x - 0.2, y - 0.1)], close=False)


def _lines_in_a_frame(sheet, x, y):
    sheet.column(x, y, "lines")
    for ends in itertools.pairwise([*box(x, y, 3, 3), (x - 1.5, y - 1.5)]):
        sheet.line("columns", *ends)


def _on_a_footing(sheet, x, y):
    sheet.column(x, y)
    sheet.column(x, y, size=(1.5, 1.5))


def _block_with_its_own_layer(sheet, x, y):
    name = f"C{x}-{y}"
    sheet.document.blocks.new(name).add_lwpolyline(box(0, 0, 0.4, 0.4), close=True, dxfattribs={"layer": "CONCRETO"})
    sheet.space.add_blockref(name, (x, y), ON)


def _nested_scaled_and_flipped(sheet, x, y):
    inner, outer = sheet.document.blocks.new(f"I{x}-{y}"), sheet.document.blocks.new(f"O{x}-{y}", base_point=(1, 1))
    inner.add_lwpolyline(box(0.5, 0.5, 1, 1), close=True)
    outer.add_blockref(inner.name, (1, 1), {"xscale": -0.2, "yscale": 0.8, "rotation": 90})
    own = ON | {"xscale": -0.5, "yscale": 2, "extrusion": (0, 0, -1)}
    sheet.space.add_blockref(outer.name, (-x - 0.2, y + 0.2), own)


def _with_columns(draw):
    sheet = Sheet().plan(column=None)
    for x, y in itertools.product(XS, YS):
        draw(sheet, x, y)
    return sheet.saved()


@pytest.mark.parametrize(
    "draw",
    [
        _solid,
        _triangles,
        _upright_faces,
        _wide_polyline,
        _open_corners,
        _open_polyline,
        _lines_in_a_frame,
        _on_a_footing,
        _block_with_its_own_layer,
        _nested_scaled_and_flipped,
    ],
)
def test_columns(draw):
    assert_is_the_plan(plan_of(_with_columns(draw), {"units": "m"}))


def test_a_donut_is_as_wide_as_its_ink():
    def draw(sheet, x, y):
        own = ON | {"const_width": 0.2}
        sheet.space.add_lwpolyline([(x - 0.1, y, 1), (x + 0.1, y, 1)], format="xyb", close=True, dxfattribs=own)

    assert [each["section"] for each in plan_of(_with_columns(draw))["plan"]["columns"]] == ["D40 cm"] * 9


def test_a_wall_that_turns_a_corner_among_the_columns():
    sheet = Sheet().plan()
    sheet.outline("columns", [(1, 1), (4, 1), (4, 1.2), (1.2, 1.2), (1.2, 3.5), (1, 3.5)])
    walls = plan_of(sheet.saved())["plan"]["walls"]
    assert sorted(each["at"] for each in walls) == ["1.1 1.1:1.1 3.5", "1.1 1.1:4 1.1"]


@pytest.mark.parametrize(
    ("draw", "place"),
    [
        (lambda sheet: sheet.line("beams", (11, 4), (12, 4)), "(11.5 4)"),
        (lambda sheet: sheet.space.add_arc((11, 2), 2, -90, 90, dxfattribs={"layer": "VIGAS"}), " 2)"),
        (lambda sheet: [sheet.line("columns", *ends) for ends in _sides(8, 4)[:3]], " 4)"),
    ],
    ids=["a short single line", "a curved beam", "three sides under a beam"],
)
def test_lines_that_became_no_member_are_told(draw, place):
    sheet = Sheet().plan()
    assert said(read(sheet.saved()).warnings) == []
    draw(sheet)
    (warning,) = said(read(sheet.saved()).warnings)
    assert "not understood" in warning
    assert place in warning


@pytest.mark.parametrize("habit", ["mtext", "attribute", "leader"])
def test_labels(habit):
    sheet = Sheet().plan()
    sheet.document.blocks.new("TAG").add_attdef("NAME", (0, 0))
    for text in [each for each in sheet.space.query("TEXT") if each.dxf.text.startswith("V")]:
        words, at, degrees = text.dxf.text, text.dxf.align_point, text.dxf.rotation
        sheet.space.delete_entity(text)
        if habit == "mtext":
            own = {"insert": at, "rotation": degrees, "char_height": 0.15, "attachment_point": 5}
            sheet.space.add_mtext("{\\fArial|b1;" + words.replace(" ", "\\P", 1) + "}", dxfattribs=own)
        elif habit == "attribute":
            sheet.space.add_blockref("TAG", at).add_attrib("NAME", words, at, {"height": 0.15, "rotation": degrees})
        else:
            leader = sheet.space.add_multileader_mtext()
            leader.set_content(words, char_height=0.15)
            leader.build(insert=Vec2(at), rotation=degrees)
    assert_is_the_plan(plan_of(sheet.saved()))


@pytest.mark.parametrize(("version", "due", "used"), [("R2010", "utf-8", "cp1252"), ("R12", "cp1252", "utf-8")])
def test_accents_in_the_other_encoding_and_windows_line_ends(version, due, used):
    data = Sheet(version, columns="Pilar año").plan().saved().replace("ñ".encode(due), "ñ".encode(used))
    assert len(plan_of(data.replace(b"\n", b"\r\n"), {"columns": "Pilar año"})["plan"]["columns"]) == 9


def _floors(step, titles):
    sheet = Sheet()
    for number, title in enumerate(titles):
        sheet.origin = (number * step, 0, 0)
        sheet.plan().text(title, (5, -4), 0.5)
    sheet.origin = (0, 0, 0)
    return sheet


@pytest.mark.parametrize(
    ("step", "degrees", "shares_axes"),
    [(18, 40, False), (15.8, 0, False), (20, 0, True), (20, 25, True)],
    ids=["turned together", "nearly touching", "on the same axes", "turned on the same axes"],
)
def test_floors_side_by_side_with_no_clear_gap(step, degrees, shares_axes):
    sheet = _floors(step, ["PISO 1", "PISO 2"])
    for y in YS if shares_axes else ():
        sheet.line("axes", (0, y), (31, y))
    document = plan_of(sheet.saved("cm", degrees, (279_512, 8_665_431)))
    assert [floor["name"] for floor in document["floors"]] == ["Piso 2", "Piso 1"]
    assert sorted(x["at"] for x in document["plan"]["columns"]) == sorted(f"{x} {y}" for x in XS for y in YS)


def test_a_floor_with_no_title_is_no_wing_of_its_neighbour():
    reading = read(_floors(20, ["PISO 1", "PISO 2", ""]).saved())
    assert (len(reading.document["floors"]), len(reading.document["plan"]["columns"])) == (3, 9)
    assert "has no title" in said(reading.warnings)[0]


def test_floors_of_columns_alone_stacked_in_z():
    sheet = Sheet().plan(beam=None, slab=False)
    sheet.origin = (0, 0, 3)
    document = plan_of(sheet.plan(XS[:2], beam=None, slab=False).saved())
    assert [floor["name"] for floor in document["floors"]] == ["N+3.00", "N+0.00"]


def _on_the_same_axes(step, xs=XS, **habits):
    sheet = Sheet().plan(**habits)
    sheet.origin = (step, 0, 0)
    sheet.plan(xs, **habits).origin = (0, 0, 0)
    for y in YS:
        sheet.line("axes", (0, y), (step + 11, y))
    return sheet


@pytest.mark.parametrize(("step", "degrees"), [(14, 0), (20, 0), (20, 25)])
def test_untitled_floors_on_the_same_axes_repeat_their_names(step, degrees):
    reading = read(_on_the_same_axes(step).saved("cm", degrees))
    assert (len(reading.document["floors"]), len(reading.document["plan"]["columns"])) == (2, 9)
    assert "has no title" in said(reading.warnings)[0]


def test_with_no_names_on_the_axes_they_may_be_wings():
    data = _on_the_same_axes(20, labels=False).saved()
    assert asked(read(data)) == {"plans": ["several", "one"]}
    for answer, counts in (("several", (2, 9)), ("one", (1, 18))):
        document = plan_of(data, {"plans": answer})
        assert (len(document["floors"]), len(document["plan"]["columns"])) == counts


def test_wings_whose_axes_have_names_of_their_own_are_one_floor():
    sheet = _on_the_same_axes(20)
    for text in (x for x in sheet.space.query("TEXT") if x.dxf.text in "ABC" and x.dxf.align_point.x > 15):
        text.dxf.text = chr(ord(text.dxf.text) + 3)
    document = plan_of(sheet.saved())
    assert (len(document["floors"]), len(document["plan"]["columns"])) == (1, 18)


def test_floors_that_cannot_be_parted_are_told():
    reading = read(_on_the_same_axes(14, beam=None, slab=False).saved())
    assert any("A, B, C come twice" in each for each in said(reading.warnings))


def _with_a_band(habit, label):
    """On axis 2."""
    sheet = Sheet().plan(beam=None)
    for y, (left, right) in itertools.product(YS, itertools.pairwise(XS)):
        sheet.beam((left, y), (right, y), 1.2 if y == 4 else 0.25, habit)
        sheet.text(label if y == 4 else "V (25x50)", ((left + right) / 2, y + 0.35))
    for x, (low, high) in itertools.product(XS, ((0, 3.6), (4.4, 9))):
        sheet.beam((x, low), (x, high), 0.3, habit)
        sheet.text("VP .30 x .60", (x - 0.4, (low + high) / 2), degrees=90)
    return sheet.saved()


@pytest.mark.parametrize("habit", ["faces", "outline"])
def test_a_wide_beam_is_one(habit):
    # B-2 has 5.5 m of 120 × 30 in place of 25 × 50.
    assert_is_the_plan(plan_of(_with_a_band(habit, "V-2 (120x30)")), DEAD - 1650 + 4752)


def test_a_wide_beam_with_no_label_is_known_by_its_columns():
    assert_is_the_plan(plan_of(_with_a_band("faces", "")), DEAD - 1650)


def test_two_single_lines_that_may_be_one_beam_are_told():
    sheet = Sheet().plan()
    sheet.beam((0, 2), (5, 2), 1.2)
    assert any("120 cm apart are taken as two beams" in each for each in said(read(sheet.saved()).warnings))


def test_a_stray_beam_at_another_height_is_no_floor():
    sheet = Sheet().plan()
    sheet.origin = (0, 0, 3)
    sheet.beam((0, 2), (5, 2), 0.25)
    reading = read(sheet.saved())
    assert (len(reading.document["floors"]), len(reading.document["plan"]["beams"])) == (1, 7)
    assert "Z = +3.00 m" in said(reading.warnings)[0]
    sheet.beam((2, 4), (2, 9), 0.25)
    assert asked(read(sheet.saved())) == {"z3.00": ["floor", "stray"]}
    assert len(plan_of(sheet.saved(), {"z3.00": "floor"})["floors"]) == 2


@pytest.mark.parametrize(("kind", "degrees"), [("xline", 0), ("xline", 30), ("ray", 0)])
def test_axes_without_end(kind, degrees):
    sheet = Sheet().plan()
    for line in sheet.space.query("LINE[layer=='EJES']"):
        start, way = line.dxf.start, (line.dxf.end - line.dxf.start).normalize()
        getattr(sheet.space, f"add_{kind}")(start if kind == "ray" else start + way * 70, way, {"layer": "EJES"})
        sheet.space.delete_entity(line)
    for text in (x for x in sheet.space.query("TEXT") if x.dxf.text == "C"):
        text.dxf.text = "F"
    # A guide among the beams is none.
    sheet.space.add_xline((0, 2), (1, 0), {"layer": "VIGAS"})
    document = plan_of(sheet.saved("cm", degrees))
    assert {x["name"] for x in document["plan"]["columns"]} == {f"{a}-{b}" for a in "ABF" for b in "123"}
    assert (len(document["plan"]["beams"]), loads_of(document)["B-2"]) == (6, (DEAD, 4950))


@pytest.mark.parametrize("label", ["b=25 h=50", "V-1 (h = 0.50 m, b = 0.25 m)", "VIGA b=25cm x h=50cm"])
def test_a_label_that_names_its_sides(label):
    sheet = Sheet().plan(beam="single")
    for text in (each for each in sheet.space.query("TEXT") if each.dxf.text.startswith("V-")):
        text.dxf.text = label
    document = plan_of(sheet.saved())
    assert {each["section"] for each in document["plan"]["beams"]} == {"25x50 cm", "30x60 cm"}
    assert_is_the_plan(document)


@pytest.mark.parametrize("end", [b"  \n", b" \r\n", b"\r", b"\t\r"])
def test_padded_lines_and_bare_returns(end):
    data = Sheet().plan().saved().replace(b"\n", end)
    assert is_drawing(data)
    assert_is_the_plan(plan_of(data))
