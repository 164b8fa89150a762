"""Properties of seeded random sheds. `FUZZ_TIMES` multiplies them."""

import json
import os
from collections import Counter
from random import Random

import pytest

from loads import RefusalError, as_json, calculate, language
from loads.calculation import calculate_draft
from loads.results import as_text, disagreements
from tests.documents import CODES, results_of
from tests.loads.roofs.sheds import CLIMATES, RandomShed, named, roof, shed

_ROUNDS = 4 * int(os.environ.get("FUZZ_TIMES", "1"))
every_shed = pytest.mark.parametrize(("code", "seed"), [(code, seed) for code in CODES for seed in range(_ROUNDS)])


def close(expected):
    return pytest.approx(expected, rel=1e-6, abs=1e-5)


def ends(envelope):
    return [each[end] for each in envelope.values() for end in ("max", "min")]


def of_footing(results, name):
    footing = named(results, "foundation", name)
    return [*ends(footing["envelope"]), footing["uplift"] or 0, footing["holding_weight"] or 0]


def of_purlins(results, name):
    own = named(results, "purlins", name)
    return [x for each in (own, *own["others"]) for x in (*ends(each["normal"]), *ends(each["along"]))]


@every_shed
def test_a_symmetric_shed_has_symmetric_envelopes(code, seed):
    made = RandomShed(Random(f"{code} {seed}"), code, is_symmetric=True)
    found, names = results_of(made.project()), made.columns()
    for (across, along), name in names.items():
        for twin in (names[len(made.spans) - across, along], names[across, len(made.bays) - along]):
            assert of_footing(found, name) == close(of_footing(found, twin))
    by_place = {(x["name"].split("/")[0], *(round(y["place"], 3) for y in x["reactions"])): x for x in found["trusses"]}
    for (axis, *places), truss in by_place.items():
        twin = by_place[axis, *(round(sum(made.spans) - each, 3) for each in places[::-1])]
        assert ends(truss["reactions"][0]["envelope"]) == close(ends(twin["reactions"][1]["envelope"]))
    assert of_purlins(found, "Nave 1") == close(of_purlins(found, f"Nave {len(made.spans)}"))


@every_shed
def test_turning_or_mirroring_a_shed_changes_nothing(code, seed):
    made = RandomShed(Random(f"{code} {seed}"), code)
    way = {"is_turned": seed % 3 != 0, "is_mirrored": seed % 3 != 1}
    one, other = results_of(made.project()), results_of(made.project(**way))
    for place, name in made.columns().items():
        assert of_footing(other, made.columns(**way)[place]) == close(of_footing(one, name))
    for each in one["purlins"]:
        assert of_purlins(other, each["name"]) == close(of_purlins(one, each["name"]))
    shears = [[x["checks"][0]["results"][f"base_shear_{key}"] for key in "xy"] for x in (one, other)]
    assert shears[1] == close(shears[0][:: -1 if way["is_turned"] else 1])


def on_the_roofs(floor, case, length):
    """Its downward force, and its moment about the origin of the eaves' level, by integration."""
    force = moment = 0.0
    for own, strips in case.strips.items():
        for _, start, end, pressure in strips:
            force += pressure * length * (end - start)
            moment += pressure * length * (end**2 - start**2) / 2
            moment += pressure * length * (own.height_at(end) ** 2 - own.height_at(start) ** 2) / 2 * bool(case.winds)
    return force, moment


@every_shed
def test_reactions_balance_each_case(code, seed):
    made = RandomShed(Random(f"{code} {seed}"), code)
    made.sections = {}
    results = calculate(made.project())
    (floor,), length = results.roofs, sum(made.bays) + sum(made.verges)
    trusses = [truss for alike in floor.trusses for truss in alike]
    assert len(trusses) == len(made.spans) * (len(made.bays) + 1)
    for truss in trusses:
        places = [place for place, _ in truss.supports]
        for case in truss.cases:
            assert sum(case.reactions) == close(sum(x.vertical for x in case.joints))
            tipping = sum(x.vertical * x.place + x.horizontal * x.height for x in case.joints)
            assert sum(x * y for x, y in zip(case.reactions, places, strict=True)) == close(tipping)
    for case in floor.cases:
        own = [(x, y) for x in trusses for y in x.cases if (y.title, y.load) == (case.title, case.load)]
        taken = [(force, x.supports[at][0]) for x, y in own for at, force in enumerate(y.reactions)]
        assert (sum(x for x, _ in taken), sum(x * y for x, y in taken)) == close(on_the_roofs(floor, case, length))
    at = {member.name: member.levels[0].element.points[0][0] for member in results.takedown.members}
    for case in floor.placed.wind:
        own = [x for x in floor.floor.records if getattr(x.load, "case", None) == case.title]
        taken = [(size * x.load.intensity, at[name]) for x in own for name, size in x.takers.items()]
        assert (sum(x for x, _ in taken), sum(x * y for x, y in taken)) == close(on_the_roofs(floor, case, length))
    assert as_json(results)["equilibrium"]["holds"]


@every_shed
def test_the_columns_take_the_trusses_reactions(code, seed):
    made = RandomShed(Random(f"{code} {seed}"), code)
    made.sections = {}
    results = calculate(made.project())
    (floor,) = results.roofs
    for case in floor.placed.wind:
        of_trusses, of_columns = Counter(), Counter()
        for truss in (truss for alike in floor.trusses for truss in alike):
            (own,) = (each for each in truss.cases if each.title == case.title)
            of_trusses.update({str(on): float(x) for (_, on), x in zip(truss.supports, own.reactions, strict=True)})
        for record in (x for x in floor.floor.records if getattr(x.load, "case", None) == case.title):
            of_columns.update({name: size * record.load.intensity for name, size in record.takers.items()})
        # A corner that overhangs both ways is shared a little differently.
        margin = 0.005 * max(map(abs, of_columns.values()), default=0) if any(made.eaves) and any(made.verges) else 0
        assert [of_columns[name] for name in of_trusses] == pytest.approx(list(of_trusses.values()), abs=margin + 1e-5)


def free_shed(code, east=0, north=0):
    def at(x, y):
        return f"{east + x} {north + y}"

    plan = {
        "columns": [{"name": f"C{x}_{y}", "at": at(x, y), "section": "IPE 300"} for x in (0, 14) for y in (0, 4, 10)],
        "beams": [{"name": f"T{y}", "at": f"{at(0, y)}:{at(14, y)}", "section": "30 kg/m"} for y in (0, 4, 10)],
    }
    outline = "; ".join(at(*each) for each in ((-1, 0), (14.5, 0), (14.5, 10), (-1, 10)))
    area = roof(polygon=outline, slope="20 deg", cladding="Muro")
    return shed(area, code=code, options=CLIMATES.get(code, {})) | {"plan": plan}


@pytest.mark.parametrize("code", CODES)
def test_a_surveyors_coordinates_change_nothing(code):
    near, far = results_of(free_shed(code)), results_of(free_shed(code, 15_234.5, -9_876.25))
    for each in near["foundation"]:
        assert of_footing(far, each["name"]) == pytest.approx(of_footing(near, each["name"]), rel=1e-5, abs=1e-3)
    assert of_purlins(far, "Nave") == close(of_purlins(near, "Nave"))
    assert len(near["trusses"]) == 3
    for one, other in zip(near["trusses"], far["trusses"], strict=True):
        assert ends(other["reactions"][0]["envelope"]) == close(ends(one["reactions"][0]["envelope"]))


_OF_AREAS = {
    "slope": ["0 %", "0.001 %", "44.9 deg", "60 deg", "89.9 deg", None],
    "purlin_spacing": ["0.011 m", "0.3 m", "20 m", None],
    "shape": ["curved", "one_slope", "two_slopes", None],
    "ridge": ["x", "y", None],
    "high_side": ["left", "top", None],
    "cladding": ["Muro", "Nada"],
    "trusses": ["1 kgf/m^2", "500 kgf/m^2"],
    "live": ["600 kgf/m^2"],
    "buildup": ["Losa", None],
}
_OF_PLANS = {
    "openings": [[{"polygon": "1 1; 3 1; 3 2; 1 2"}], [{"bays": "A-1:B-2"}]],
    "columns": [[{"at": "A-2", "removed": True}], [{"at": "3 0", "name": "P"}], [{"at": "B-1", "dx": "0.4 m"}]],
    "beams": [[{"at": "A-2:B-2", "removed": True}], [{"at": "A-1:B-2"}], [{"at": "A-1:B-1", "removed": True}]],
    "walls": [[{"at": "perimeter", "buildup": "Losa"}], [{"at": "A-1:A-2", "buildup": "Losa"}]],
    "loads": [[{"floor": "Cubierta", "at": "2 1", "dead": "500 kgf"}]],
    "beam_section": ["30x50", "madera 5x20"],
    "column_section": ["40 kg/m", "tubo 114x3"],
}


def spoil(project, random):
    for _ in range(random.randint(1, 3)):
        holder, values = random.choice(
            [(random.choice(project["floors"][0]["areas"]), _OF_AREAS), (project["plan"], _OF_PLANS)]
        )
        key = random.choice(list(values))
        holder[key] = random.choice(values[key])


@every_shed
def test_a_spoiled_shed_is_calculated_or_refused_with_its_place(code, seed):
    random = Random(f"{code} {seed}")
    project = RandomShed(random, code).project(is_turned=seed % 2)
    calculate_draft(project)
    project = json.loads(json.dumps(project))
    spoil(project, random)
    draft = calculate_draft(project)
    with language("en"):
        try:
            results = calculate(project)
        except RefusalError as refusal:
            problems = refusal.problems
        else:
            problems, found = (), json.loads(json.dumps(as_json(results), allow_nan=False))
            assert as_text(results)
            assert all(list(floor.sections(case)) for floor in results.roofs for case in floor.cases)
            assert found["equilibrium"]["holds"]
            assert not list(disagreements(found, as_json(draft)))
    assert all(each.path for each in problems)
    assert [each.path for each in draft.problems] == [each.path for each in problems]
