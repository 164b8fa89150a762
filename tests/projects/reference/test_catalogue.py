import pytest

from loads.rules import all_codes
from projects.reference import catalogue


@pytest.mark.parametrize("ordinary", ["pe.concrete.plain", "pe.concrete.reinforced"])
def test_an_ordinary_concrete_is_listed_before_its_lighter_kinds(ordinary):
    listed = [option.value for option in catalogue.materials(all_codes()["pe-e020"], "kgf")]
    kinds = [value for value in listed if value.startswith(ordinary)]
    assert len(kinds) == 3
    assert kinds[0] == ordinary
