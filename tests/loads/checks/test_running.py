import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loads import RefusalError, as_json, calculate
from loads.document import Choice, Flag, Number, Quantity, entries_of
from loads.numbers import FORCE, HTML, LINE_LOAD, PRESSURE, steps
from loads.rules import all_codes
from projects.drawings.sketch import sketch_picture
from projects.templatetags.checks import worked_values
from tests.documents import ECUADOR, PERU, document, notices_of, refusal_of, results_of, with_check

WIND = {"speed": "75 km/h", "height": "8 m", "shape_factor": 0.8}
KINDS = {f"{code.prefix}-{kind.id}": (code, kind) for code in all_codes().values() for kind in code.checks}


def test_each_missing_input_is_named():
    refusal = refusal_of(with_check(PERU, "wind", speed="75 km/h"))
    assert "Check “K” › height: This is needed" in refusal
    assert "Check “K” › shape_factor: This is needed" in refusal


def test_a_misspelt_input_is_refused_by_name():
    assert "Did you mean “building_type”?" in refusal_of(with_check(PERU, "wind", **WIND, bulding_type=2))


def test_an_unknown_kind_is_refused_with_those_that_exist():
    assert "has no check “viento”. It has: " in refusal_of(with_check(PERU, "viento"))


def test_a_check_written_for_another_code_is_left_out_with_a_warning():
    project = document(ECUADOR, checks=[{"name": "K", "kind": "wind", "code": PERU, **WIND}])
    assert results_of(project)["checks"] == []
    assert "This check belongs to E.020" in notices_of(project, "warning")


def any_input(entry, convention):
    sizes = st.sampled_from([1, 2, 3, 0.5, 12, 40, 300, 2500, 0.02, 0, -1, 90_000_000])
    if isinstance(entry, Choice):
        return st.sampled_from(list(entry.choices))
    if isinstance(entry, Quantity | Number):
        fitting = sizes.filter(lambda size: size > 0 if entry.least is None else size >= entry.least)
        fitting = fitting.map(lambda size: min(size, entry.most))
        return fitting if isinstance(entry, Number) else fitting.map(lambda size: f"{size} {entry.unit(convention)}")
    return st.booleans() if isinstance(entry, Flag) else st.sampled_from(["dwelling", "Piso 1", "Típico", "3x4"])


@pytest.mark.parametrize(("code", "kind"), KINDS.values(), ids=KINDS)
@settings(max_examples=25, derandomize=True, deadline=None, database=None)
@given(data=st.data(), units=st.sampled_from(["kgf", "si"]))
def test_any_check_is_refused_or_gives_results_that_can_be_shown_and_carried(code, kind, data, units):
    fields = {name: any_input(entry, code.convention(units)) for name, entry in entries_of(kind.inputs).items()}
    required = {name: fields.pop(name) for name in list(fields) if kind.inputs.model_fields[name].is_required()}
    inputs = data.draw(st.fixed_dictionaries(required, optional=fields))
    try:
        results = calculate(document(code.id, units, checks=[{"name": "K", "kind": kind.id, **inputs}]))
    except RefusalError as refusal:
        problems = refusal.problems
    else:
        problems, (checked,) = [], results.checks
        assert as_json(results)["checks"][0]["results"].keys() == checked.results.keys()
        assert all(step.result for step in steps(worked_values(checked), HTML))
        assert all("nan" not in sketch_picture(sketch).split('"') for sketch in checked.case.sketches)
        carried = {each.force_unit for each in checked.results.values() if each.loads}
        assert carried <= {each.unit(units) for each in (FORCE, LINE_LOAD, PRESSURE)}
    assert all(problem.path[0] in {"checks", "options"} for problem in problems)


@pytest.mark.parametrize(("strength", "factored"), [("pe-e060", 1.4 * 2000), ("pe-e090", None)])
def test_a_load_that_the_set_has_no_term_for_has_no_factored_value(strength, factored):
    (checked,) = calculate(with_check(PERU, "liquid_pressure", options={"strength": strength}, depth="2 m")).checks
    assert checked.results["wall_pressure"].most_severe == pytest.approx(factored)


def test_a_code_is_imported_without_the_checks_that_codes_share():
    script = "import sys; from loads.rules import all_codes; list(all_codes().values()); print(*sys.modules)"
    imported = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "loads.codes.peru" in imported
    assert [name for name in imported if name.startswith("loads.codes.shared.")] == []
