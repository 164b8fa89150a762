import math

import pytest
from django.utils import translation

from projects.exporting.analysis.files import e2k, s2k
from tests.documents import CODES, ECUADOR, MEXICO, PERU
from tests.free_plans import levered, two_walls
from tests.projects.exporting.spreadsheets import recalculated, retyped, row_of, sheets_of, table
from tests.projects.exporting.test_analysis import model_of, read_e2k, read_s2k
from tests.projects.exporting.test_workbook import PROJECTS as OTHERS
from tests.projects.exporting.test_workbook import assert_same, exported, typed
from tests.shaken import OF_ECUADOR, OF_PERU, WIND, box

SHEETS = ["Seismic weight", "Masses", "Horizontal loads", "Storey forces"]
SHEETS += ["Storey stiffness", "Storey shears", "Shear by member", "Spectra"]
COLUMNS = [
    {"name": "C1", "at": "7 2", "section": "30x60", "angle": "30 deg"},
    {"name": "C2", "at": "7 4", "section": "40x40"},
]
LENGTHS = {"length_x": "30 m", "length_y": "20 m"}


def shaken(project, *checks):
    return project | {"checks": list(checks), "options": project.get("options", {}) | {"category": "C"}}


def uneven(*checks, **changes):
    return box(*checks or [OF_PERU, WIND], columns=COLUMNS, skew=True, **changes)


def with_period(seconds, check=OF_PERU, code=PERU, **more):
    return uneven(check | {"period_x": f"{seconds} s"} | more, code=code)


def half_typed():
    """With a member that is not on the plan."""
    carries = [{"kind": "point", "floor": "P1", "load": "D", "force": "5000 kgf"}]
    return box(OF_PERU) | {"members": [{"name": "T", "kind": "interior_column", "carries": carries}]}


def divided():
    """The southern wall stands on two shorter ones."""
    project = box(OF_PERU)
    walls = project["plan"]["walls"]
    walls += [
        walls[0] | {"name": name, "at": at, "floor": "P1"} for name, at in (("S1", "0 0:4 0"), ("S2", "4 0:10 0"))
    ]
    walls[0]["floor"] = "P2"
    return project


PROJECTS = {
    "divided": divided(),
    "box": box(OF_PERU),
    "uneven": uneven(),
    "si": uneven() | {"units": "si"},
    "wind": box(WIND),
    "two": uneven(OF_PERU | {"ground_floor": "P1"}, OF_PERU | {"name": "Otro", "soil": "S2", "vs30": "400 m/s"}),
    "no-plan": shaken(typed(), OF_PERU | LENGTHS),
    "one-way": shaken(two_walls(), OF_PERU),
    "levered": shaken(levered(), OF_PERU, WIND),
    "half-typed": half_typed(),
}


def step(*texts):
    return "Horizontal loads", texts, "Value"


PERIOD = step("Sismo › Earthquake along X", "Period")
# A project, a constant retyped in its workbook, and the project that has that value.
CHANGES = {
    "slab": (uneven(), ("Build-ups", ["Losa"], "Weight (kgf/m²)", 700), uneven(slab=700)),
    "wall": (uneven(), ("Build-ups", ["Bloque"], "Thickness (m)", 0.3), uneven(thickness=0.3)),
    # S1 has the same factors in zones 4 and 2.
    "zone": (uneven(OF_PERU), (*step("Sismo", "Zone factor"), 0.25), uneven(OF_PERU | {"zone": 2})),
    "irregular": (
        uneven(OF_PERU),
        (*step("Sismo", "Factor that was left empty"), 0.75),
        uneven(OF_PERU | {"irregularity_height": 0.75}),
    ),
    # Past the plateau, to where C / R has its floor and k its cap, and back from there.
    "falling": (with_period(0.2), (*PERIOD, 0.9), with_period(0.9)),
    "floor": (with_period(0.2), (*PERIOD, 3), with_period(3)),
    "plateau": (with_period(3), (*PERIOD, 0.2), with_period(0.2)),
}


@pytest.fixture(scope="module")
def workbooks():
    return {name: exported(project) for name, project in PROJECTS.items()} | {"es": exported(uneven(), "es")}


@pytest.fixture(scope="module")
def calculated(workbooks, tmp_path_factory):
    changed = {name: retyped(exported(before), *change) for name, (before, change, _after) in CHANGES.items()}
    of_ecuador = exported(box(OF_ECUADOR, code=ECUADOR))
    changed["corner"] = retyped(of_ecuador, *step("Sismo", "Site factor for non-linear soil"), 0.2)
    changed["capped"] = retyped(exported(with_period(0.1, OF_ECUADOR, ECUADOR)), *PERIOD, 2)
    return recalculated(workbooks | changed, tmp_path_factory.mktemp("calc"))


@pytest.mark.parametrize("name", [*PROJECTS, "es"])
def test_every_formula_recalculates_to_the_engines_number(name, workbooks, calculated):
    for sheet, rows in sheets_of(workbooks[name]).items():
        assert_same(calculated[name][sheet], rows)


@pytest.mark.parametrize("name", CHANGES)
def test_a_retyped_constant_reaches_the_members_as_it_does_in_the_engine(name, calculated):
    before, _change, after = CHANGES[name]
    expected = sheets_of(exported(after))
    assert expected["Shear by member"] != sheets_of(exported(before))["Shear by member"]
    for sheet in ("Masses", "Storey forces", "Storey stiffness", "Storey shears", "Shear by member"):
        assert_same(calculated[name][sheet], expected[sheet])


def test_a_box_worked_by_hand(calculated):
    sheets = calculated["box"]
    # 60 m² at 500 + 0.25 × 200, and 32 m of wall at 900 kgf/m, of which the top floor has half.
    top, lower = 33_000 + 14_400, 33_000 + 28_800
    mass = row_of(sheets["Masses"], "P2")
    assert [mass["Seismic weight P (kgf)"], *list(mass.values())[4:6]] == pytest.approx([top, 5, 3])
    shear = 0.45 * 2.5 / 8 * (top + lower)
    force = shear * 6 * top / (6 * top + 3 * lower)
    assert row_of(sheets["Storey forces"], "Sismo", "Earthquake along X", "P2")["Force F (kgf)"] == pytest.approx(force)
    long, short = (0.2 / (4 * (3 / length) ** 3 + 9 / length) for length in (10, 6))
    # Half of the shear, and its share of a torsion with an arm of 5 % of 6 m.
    share = 0.5 + 0.3 * long * 3 / (2 * long * 3**2 + 2 * short * 5**2)
    wall = row_of(sheets["Shear by member"], "S", "P1")
    assert wall["Earthquake along X: shear of the member (kgf)"] == pytest.approx(share * shear)
    assert wall["Earthquake along X: moment of the wall (kgf·m)"] == pytest.approx(share * 3 * (shear + force))
    assert row_of(sheets["Spectra"], "Sismo", "Design spectrum along X", 1)["Acceleration S_a (g)"] == pytest.approx(
        0.45 * 2.5 * 0.4 / 8
    )


def test_ecuadors_acceleration_leaves_its_plateau_in_the_sheet(calculated):
    corner, period = 0.55 * 0.2 * 1.19 / 1.2, 0.055 * 6**0.9
    row = row_of(calculated["corner"]["Horizontal loads"], "Sismo › Earthquake along X", "Elastic acceleration, in g")
    assert row["Value"] == pytest.approx(2.48 * 0.4 * 1.2 * corner / period)


def test_ecuadors_period_meets_its_cap_in_the_sheet(calculated):
    periods = [row["Value"] for row in table(calculated["capped"]["Horizontal loads"]) if row["Quantity"] == "Period"]
    estimate = 0.055 * 6**0.9
    assert periods == pytest.approx([2, estimate, 1.3 * estimate, estimate])


def test_the_sheets_are_there_only_with_what_they_list(workbooks):
    def listed(workbook):
        return [name for name in sheets_of(workbook) if name in SHEETS]

    assert listed(workbooks["box"]) == SHEETS
    assert listed(workbooks["wind"]) == SHEETS[2:7]
    assert listed(workbooks["no-plan"]) == [*SHEETS[:4], "Spectra"]
    assert listed(exported(box())) == []
    reasons = [row["Why it is not shared"] for row in table(sheets_of(workbooks["one-way"])["Storey shears"])]
    assert reasons == ["", "Its columns and walls have no stiffness along Y."]


def quakes(project, *sets):
    """The factors of the two directions, in each combination that has either."""
    model = model_of(project, sets)
    assert read_e2k(e2k(model)) == read_s2k(s2k(model))
    return {(each.get("QuakeX", 0), each.get("QuakeY", 0)) for each in read_e2k(e2k(model))[1].values()} - {(0, 0)}


def signed(one, other):
    return {(i * x, j * y) for x, y in ((one, other), (other, one)) for i in (1, -1) for j in (1, -1)}


def test_the_combinations_have_the_codes_rule_for_two_directions():
    assert quakes(box(OF_PERU), "pe-e060") == signed(1, 0.3)
    assert quakes(box(OF_PERU | {"edition": "2018"}), "pe-e060") == signed(1, 0)
    assert signed(1.1, 0.33) <= quakes(OTHERS[MEXICO])


def test_a_root_of_squares_is_enclosed_by_sums():
    project = box(OF_PERU | {"edition": "2018", "irregularity_plan": 0.9})
    factors = quakes(project, "pe-e060")
    effects = [(math.cos(math.radians(angle)), math.sin(math.radians(angle))) for angle in range(360)]
    greatest = [max(a * x + b * y for a, b in factors) for x, y in effects]
    assert 1 <= min(greatest) < max(greatest) <= 1.083
    with translation.override("en"):
        assert "A sum cannot give that root" in e2k(model_of(project)).decode("cp1252")


def test_an_own_combination_of_both_directions_is_left_as_it_is():
    project = box(OF_PERU) | {"combinations": [{"name": "X", "formula": "D + Ex + 0.5 Ey"}]}
    assert quakes(project, "own-strength") == {(1, 0.5)} | signed(1, 0.3)


@pytest.mark.parametrize("write", [e2k, s2k])
def test_the_files_list_the_forces_that_they_cannot_assign(write):
    with translation.override("en"):
        text = write(model_of(box(OF_PERU | {"name": "Mío"}))).decode("cp1252")
    # 0.45 × 2.5 / 8 of 109 200 kgf. The top floor takes 6 × 47 400 of 469 800.
    assert "QuakeX: C 0.140625, k 1, P 109200 kgf, V 15356.25 kgf" in text
    assert "QuakeY 2: z 6 m, F 9296.121 kgf, Mt 4648.06 kgf·m, x 5 m, y 3 m" in text
    assert "arrive with no forces" in text
    assert "Mío" not in text


@pytest.mark.parametrize("code", CODES)
def test_every_codes_notes_fit_the_files_encoding(code):
    with translation.override("es"):
        assert "QuakeY: C " in e2k(model_of(OTHERS[code])).decode("cp1252")


def test_wind_alone_changes_no_file():
    assert e2k(model_of(box(WIND), further=["Ex", "Wx"])) == e2k(model_of(box(), further=["Ex", "Wx"]))
