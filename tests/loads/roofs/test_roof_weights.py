"""Dead and live load, snow and hail, on the shed of `sheds.py`."""

import math

import pytest

from loads import calculate, language
from loads.results import as_text, compare
from tests.documents import ECUADOR, HONDURAS, MEXICO, notices_of, refusal_of, results_of
from tests.loads.roofs.sheds import CLIMATES, by_title, named, naves, reactions, roof, shed, wind

INNER = "V 2/A-B"
COS, SIN = 4 / 17**0.5, 1 / 17**0.5
SNOW = {"ground_snow": "50 kgf/m^2"}


def test_a_purlin_resolves_its_loads_and_leaves_out_the_trusses():
    found = results_of(shed(roof(along_slope=True, trusses="8 kgf/m^2", roof_type="light")))
    purlin = found["purlins"][0]
    assert (purlin["span"], purlin["per_metre"]["D"], purlin["per_metre"]["Lr"]) == pytest.approx((5, 30, 45 * COS))
    factored = 1.4 * 30 + 1.7 * 45 * COS
    assert purlin["along"]["pe-e060"]["max"] == pytest.approx(factored * SIN)
    assert purlin["normal"]["pe-e060"]["max"] == pytest.approx(
        max(factored * COS, 1.25 * ((30 + 45 * COS) * COS + 22.5))
    )
    assert purlin["normal"]["pe-e060"]["min"] == pytest.approx(0.9 * 30 * COS - 1.25 * 52.5)
    assert purlin["others"][0]["per_metre"]["D"] == pytest.approx(15)
    assert reactions(found, INNER, "D") == [pytest.approx([30 * (20 / COS + 8)] * 2)]


def test_a_truss_has_a_joint_at_each_purlin():
    truss = named(results_of(shed(roof(slope="75 %", purlin_spacing="2.5 m"))), "trusses", INNER)
    assert truss["joints"] == [pytest.approx([x, 0.75 * min(x, 12 - x)]) for x in range(0, 13, 2)]
    assert next(iter(by_title(truss, "D").values()))["vertical"] == pytest.approx([100, *[200] * 5, 100])


@pytest.mark.parametrize("on_the_floor", [False, True])
def test_a_truss_carries_its_own_weight_and_what_hangs_from_it(on_the_floor):
    project = shed(plan={"loads": [{"floor": "Cubierta", "at": "3 5", "dead": "400 kgf"}]})
    (project["floors"][0] if on_the_floor else project["plan"])["beam_section"] = "30 kg/m"
    assert reactions(results_of(project), INNER, "D") == [pytest.approx([600 + 180 + 300, 600 + 180 + 100])]


def test_a_middle_column_makes_two_trusses():
    found = results_of(shed(plan={"x_spacings": "6 6"}))
    # 30 m² at midspan, and 7.5 m² sideways at 0.75 m.
    assert reactions(found, INNER, "Wry")[0] == pytest.approx([-35 * (15 - 0.9375), -35 * (15 + 0.9375)])
    assert named(found, "foundation", "B-2")["Wry"] == pytest.approx(-70 * 15.9375)


def test_a_truss_may_rest_on_a_girder_or_a_wall():
    on_girder = results_of(shed(plan={"columns": [{"at": "A-2", "removed": True}]}))
    assert reactions(on_girder, INNER, "Wry")[0] == pytest.approx([-1050, -1050])
    assert named(on_girder, "foundation", "A-1")["Wry"] == pytest.approx(-525 - 525)
    walls = {
        "walls": [{"name": "M", "at": "A-1:A-4", "buildup": "Losa"}],
        "columns": [{"at": "A-1:A-4", "removed": True}],
    }
    assert sum(x["Wry"] for x in results_of(shed(plan=walls))["foundation"] if x["name"][0] == "M") == pytest.approx(
        -35 * 90
    )


def test_a_truss_takes_the_rafters_that_a_ridge_beam_brings_it():
    beams = [{"name": f"T{y}", "at": f"0 {y}:12 {y}"} for y in (0, 8)]
    beams += [{"name": f"G{x}", "at": f"{x} 0:{x} 8"} for x in (0, 6, 12)]
    beams += [{"name": "P1", "at": "0 4:6 4"}]
    plan = {"columns": [{"name": f"C{x}_{y}", "at": f"{x} {y}"} for x in (0, 12) for y in (0, 8)], "beams": beams}
    found = results_of(shed(roof(polygon="0 0; 12 0; 12 8; 0 8")) | {"plan": plan})
    # 12 m² at 3 m, 24 m² at 9 m, and half of the 12 m² that the rafter puts on the ridge.
    assert reactions(found, "T0", "D") == [pytest.approx([20 * 18, 20 * 24])]


def test_a_verge_levers_the_trusses():
    found = results_of(shed(plan={"overhang_bottom": "1 m"}))
    assert reactions(found, "V 1/A-B", "D") == [pytest.approx([120 * (2.5 + 1.1)] * 2)]
    assert reactions(found, INNER, "D") == [pytest.approx([120 * (5 - 0.1)] * 2)]


def test_an_opening_lightens_its_own_end_of_a_truss():
    found = results_of(shed(plan={"openings": [{"polygon": "1 5; 3 5; 3 10; 1 10"}]}))
    assert reactions(found, INNER, "D") == [pytest.approx([600 - 100 * 10 / 12, 600 - 100 * 2 / 12])]


def test_cladding_reaches_the_outer_columns_up_to_the_roof():
    found = results_of(naves(fields={"cladding": "Muro", "girt_spacing": "2 m"}))
    dead = {name: named(found, "foundation", name)["D"] for name in ("A-2", "B-2", "A-1", "B-1")}
    # A gable wall has 48 + 9 m².
    assert dead == pytest.approx({"A-2": 600 + 200, "B-2": 1200, "A-1": 300 + 100 + 285, "B-1": 600 + 570})
    assert found["girts"][0]["along"]["pe-e060"]["max"] == pytest.approx(1.4 * 20)
    assert found["equilibrium"]["holds"]


@pytest.mark.parametrize(("span", "heavy", "light"), [(12, 1.3, 0), (14, 1.5, 0.3)])
def test_peru_heaps_snow_either_way(span, heavy, light):
    project = shed(roof(slope="20 deg", roof_type="light"), plan={"x_spacings": str(span)}, options=SNOW, checks=[])
    found, half = results_of(project), 40 * 5 * span / 2
    heaped = [half * (0.75 * heavy + 0.25 * light), half * (0.25 * heavy + 0.75 * light)]
    assert reactions(found, INNER, "S") == [
        pytest.approx([half, half]),
        pytest.approx(heaped),
        pytest.approx(heaped[::-1]),
    ]
    for name in ("A-2", "B-2"):
        assert named(found, "foundation", name)["service"] == pytest.approx(half / 2 + max(half, heaped[0]))
    assert found["purlins"][0]["per_metre"]["S"] == pytest.approx(40 * heavy * 1.5 * math.cos(math.radians(20)))


def halves(**parts):
    left, right = ({"shape": "one_slope", "slope": "20 deg", "bays": x} for x in ("A-1:B-4", "B-1:C-4"))
    plan = {"x_spacings": "6 6", "columns": [{"at": "B-1:B-4", "removed": True}]}
    return results_of(shed(roof("I", **left), roof("D", **right, high_side="left"), plan=plan, **parts))


def test_two_single_slopes_that_meet_at_a_ridge_are_loaded_as_one_roof():
    heaped = reactions(halves(options=SNOW), "V 2/A-C", "S")
    assert heaped == [pytest.approx(each) for each in ([1200, 1200], [1170, 390], [390, 1170])]
    hail = halves(code=ECUADOR, units="si", options=CLIMATES[ECUADOR])
    assert named(hail, "foundation", "A-2")["S"] == pytest.approx(5 * (0.4903325 * 6 + 1.2))


def test_cladding_over_a_mezzanine_is_warned_of():
    project = shed(roof(cladding="Muro"))
    assert "only for the storey" not in notices_of(project)
    project["floors"].append(
        {"name": "Altillo", "height": "3 m", "areas": [{"name": "A", "occupancy": "office", "buildup": "Losa"}]}
    )
    assert "only for the storey" in notices_of(project, "warning")


def test_cladding_round_a_recess_is_warned_of_and_right_by_wings():
    plan, fields = (
        {"x_spacings": "6 6", "columns": [{"at": "C-3:C-4", "removed": True}]},
        {"cladding": "Muro", "slope": "0 %"},
    )
    assert "recess" in notices_of(shed(roof(bays="A-1:C-2; A-2:B-4", **fields), plan=plan), "warning")
    wings = shed(roof(bays="A-1:C-2", **fields), roof("Ala", bays="A-2:B-4", **fields), plan=plan)
    assert "recess" not in notices_of(wings)
    assert sum(each["D"] for each in results_of(wings)["foundation"]) == pytest.approx(20 * 120 + 10 * 4 * 54)


@pytest.mark.parametrize(
    ("project", "is_bare"),
    [
        (naves(fields={"shape": "one_slope"}), True),
        (naves(), False),
        (shed(plan={"walls": [{"at": "A-1:B-1", "buildup": "Losa"}]}), True),
        (shed(plan={"walls": [{"at": "A-1:A-4", "buildup": "Losa"}]}), False),
        (shed(roof(shape="one_slope"), plan={"walls": [{"at": "B-1:B-4", "buildup": "Losa"}]}), True),
        (shed(roof(slope="0 %"), plan={"walls": [{"at": "A-1:B-1", "buildup": "Losa"}]}), False),
    ],
)
def test_a_face_above_the_eaves_that_nothing_weighs_is_warned_of(project, is_bare):
    assert ("above the eaves where" in notices_of(project, "warning")) == is_bare


@pytest.mark.parametrize(("at", "is_on_truss"), [("3 5", True), ("0 5", False)])
def test_a_column_on_a_truss_is_said_to_be_left_out_of_its_cases(at, is_on_truss):
    lantern = {"name": "Linterna", "occupancy": "roof", "buildup": "Chapa", "bays": "A-1:B-4"}
    project = shed(plan={"columns": [{"at": at, "name": "P", "floor": "Alto"}]})
    project["floors"].insert(0, {"name": "Alto", "height": "2 m", "areas": [lantern]})
    assert (f"P stands on the trusses {INNER}" in notices_of(project, "warning")) == is_on_truss


def test_a_truss_takes_wind_that_is_entered_on_it_both_ways():
    loads = [{"floor": "Cubierta", "at": "3 5", "load": "Wx", "force": "400 kgf"}]
    truss = named(results_of(shed(plan={"loads": loads}, checks=[])), "trusses", INNER)
    assert truss["reactions"][0]["envelope"]["pe-e060"]["min"] == pytest.approx(540 - 1.25 * 300)


def test_no_snow_heaps_at_15_degrees():
    assert reactions(results_of(shed(roof(slope="15 deg"), options=SNOW)), INNER, "S") == [pytest.approx([1500, 1500])]


@pytest.mark.parametrize(("span", "strip"), [(8, 1), (12, 1.2)])
def test_ecuadors_eaves_take_a_strip_of_hail(span, strip):
    project = shed(code=ECUADOR, units="si", options=CLIMATES[ECUADOR], plan={"x_spacings": str(span)})
    found, load = results_of(project), 5 * (0.4903325 * span / 2 + strip)
    assert reactions(found, INNER, "S") == [pytest.approx([load, load])]
    assert named(found, "foundation", "A-2")["S"] == pytest.approx(load)
    assert found["purlins"][0]["per_metre"]["S"] == pytest.approx(0.4903325 * 1.5 * COS)
    # The second purlin is the most loaded, and takes the strip by the lever rule.
    second = 0.4903325 * 1.5 * COS + strip**2 / 2 / (1.5 * COS)
    assert found["purlins"][0]["others"][0]["per_metre"]["S"] == pytest.approx(second)


def test_there_is_no_strip_on_the_coast():
    assert not reactions(results_of(shed(code=ECUADOR, options={"altitude": "20 m"})), INNER, "S")


def test_ecuadors_concentrated_loads_replace_the_live_load():
    found = results_of(shed(code=ECUADOR, units="si", plan={"y_spacings": "3x2"}))
    live = [case["normal"] for case in by_title(found["purlins"][0], "Lr").values()]
    assert live == pytest.approx([0.7 * 1.5 * COS * COS, 2 * 1.4 / 2 * COS])
    assert reactions(found, INNER, "Lr") == [pytest.approx(x) for x in ([8.4, 8.4], [4.45, 4.45], [8.9, 0], [0, 8.9])]


def test_mexicos_valley_takes_what_slides_instead_of_the_even_hail():
    found = results_of(naves(code=MEXICO, fields={"slope": "18 deg"}))
    # Cs = 0.8, so 900 × 0.125 × 0.2 × 12 m slide, over this width.
    width = (270 / (450 * math.tan(math.radians(18)))) ** 0.5
    valley, outer = (named(found, "foundation", name) for name in ("B-2", "A-2"))
    assert (valley["S"], valley["R"], outer["R"]) == pytest.approx((5400, 1350 * (1 - width / 48), 675 * width / 48))
    assert valley["service"] == pytest.approx(1200 + 5400)
    assert [each["kind"] for each in found["purlins"][0]["others"]] == ["eaves", "valley"]


def test_mexicos_concentrated_load_adds_to_the_live_load():
    even, both = by_title(results_of(shed(code=MEXICO))["purlins"][0], "Lr").values()
    assert both["normal"] - even["normal"] == pytest.approx(2 * 100 / 5 * COS)


def test_hondurass_patterns_load_a_continuous_purlin():
    found = results_of(shed(roof(slope="0 %", purlin_spacing="1 m"), code=HONDURAS, plan={"y_spacings": "2x5"}))
    # Two spans under 20 + 100 kgf/m: w l² / 8 over the support, which takes 1.25 w l.
    sizes = [abs(each) for each in found["roofs"][0]["patterns"].values()]
    assert pytest.approx(120 * 25 / 8) in sizes
    assert pytest.approx(1.25 * 120 * 5) in sizes


@pytest.mark.parametrize(
    ("fields", "key"),
    [
        ({"slope": None}, "slope"),
        ({"ridge": None}, "ridge"),
        ({"occupancy": "office"}, "occupancy"),
        ({"slab": "x"}, "slab"),
        ({"high_side": "left"}, "high_side"),
        ({"shape": "one_slope", "high_side": "top"}, "high_side"),
        ({"shape": "curved", "slope": "45 deg"}, "slope"),
        ({"purlin_spacing": "0.02 m"}, "purlin_spacing"),
        ({"cladding": "Nada"}, "cladding"),
        ({"unbalanced_snow": "50 kgf/m^2"}, "unbalanced_snow"),
    ],
)
def test_a_refusal_names_its_field(fields, key):
    assert f"Area “Nave” › {key}:" in refusal_of(shed(roof(**fields)))


def test_a_roof_needs_a_plan():
    assert "ridge: A roof with a ridge needs its place" in refusal_of(shed(roof(area="100 m^2")) | {"plan": None})


def test_roofs_and_their_joints_are_limited():
    long = naves(plan={"y_spacings": "3x5"}, fields={"purlin_spacing": "0.04 m"})
    long["checks"] = [wind(name=f"V{number}") for number in range(13)]
    assert "Area “Nave 2” › ridge: This passes the limit" in refusal_of(long)
    many = naves(checks=[wind(name=f"V{number}") for number in range(251)], fields={"purlin_spacing": None})
    assert "This passes the limit" in refusal_of(many)


def test_the_terminal_has_purlins_trusses_and_uplift():
    with language("en"):
        lines = [" ".join(line.split()) for line in as_text(calculate(shed())).replace("−", "-").splitlines()]
    assert any(line.startswith("Cubierta › Nave › Inner purlin") for line in lines)
    assert any(line.startswith("V 2/A-B › Cubierta") and "-450" in line and line.endswith("A-2") for line in lines)
    assert any(line.startswith("A-2 77") and " 858" in line for line in lines)


def test_a_shed_is_compared_under_the_five_codes():
    comparison = compare(naves(fields={"roof_type": "light"}))
    assert [side.problems for side in comparison.sides] == [[]] * 5
    assert [weight.dead for weight in comparison.weights] == pytest.approx([20 * 360] * 5)
    with language("en"):
        assert all("No wind acts" in str([str(x.text) for x in side.differences]) for side in comparison.sides[1:])


def ponding(kind, **inputs):
    check = {"name": "K", "kind": kind, "roof": "Nave"} | inputs
    return shed(roof(slope=check.pop("pitch", "10 %")), code=MEXICO, plan={"y_spacings": "4 6 5"}, checks=[check])


def test_ponding_takes_its_spans_from_the_roof():
    inertias = {"primary_inertia": "10000 cm^4", "secondary_inertia": "500 cm^4"}
    found = results_of(ponding("ponding", **inertias))["checks"][0]["results"]
    assert (found["primary"], found["secondary"]) == pytest.approx((504 * 6 * 12**4 / 1e8, 504 * 1.5 * 6**4 / 5e6))
    typed = results_of(ponding("ponding", primary_span="6 m", **inertias))["checks"][0]["results"]
    assert typed["primary"] == pytest.approx(504 * 6**5 / 1e8)
    assert "primary_span" in refusal_of(ponding("ponding", roof=None, **inertias))


def test_the_deflection_is_that_of_the_longest_purlin():
    project = ponding("hail_deflection", deflection="26 mm")
    assert results_of(project)["checks"][0]["results"] == pytest.approx(
        {"spacing_limit": 6 / 16, "limit": 25, "ok": False}
    )
    assert "longest purlin" in notices_of(project)


@pytest.mark.parametrize(("pitch", "width", "load"), [("10 %", 2, 200), ("1 %", 6, 1020), ("0 %", 6, 1200)])
def test_water_stands_level_on_the_slope(pitch, width, load):
    found = results_of(ponding("ponding_water", pitch=pitch))["checks"][0]["results"]
    assert (found["width"], found["line_load"]) == pytest.approx((width, load))


def test_ponding_refuses_a_roof_that_it_cannot_tell():
    assert "roof: No area “Otra” has a ridge" in refusal_of(ponding("ponding_water", roof="Otra"))
    twice = ponding("ponding_water")
    twice["floors"].append(twice["floors"][0] | {"name": "Otra"})
    assert "Roofs on several floors" in refusal_of(twice)
