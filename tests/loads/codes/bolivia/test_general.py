import pytest

from tests.documents import BOLIVIA, document, layer, notices_of, one_area, results_of


def test_self_weight_is_kept_apart_from_the_other_dead_load():
    layers = [
        layer(material="bo.concrete.reinforced", thickness="12 cm", role="cast_slab"),
        layer("Viguetas", load="30 kg/m2", role="structure"),
        layer("Contrapiso", material="bo.screed.mortar", role="mortar"),
        layer("Piso", material="bo.finishes.floor"),
    ]
    results = results_of(document(BOLIVIA, layers=layers))
    for loads, size in ((results["floors"][0]["areas"][0], 1), (results["totals"], 100)):
        assert [loads[key] / size for key in ("self_weight", "other_dead", "D")] == pytest.approx([330, 160, 490])
        assert loads["envelope"]["bo-uls"]["min"] / size == pytest.approx(330 + 60 + 20)


def test_every_project_is_told_of_the_later_edition():
    assert "NBDS-2023" in notices_of(document(BOLIVIA, floors=[]), "warning")


def test_duties_follow_the_building():
    assert "braking" in notices_of(one_area(BOLIVIA, "storage_light"))
    assert "braking" not in notices_of(one_area(BOLIVIA))
    assert "explosion" in notices_of(one_area(BOLIVIA))
    assert "explosion" not in notices_of(document(BOLIVIA, floors=[]))
