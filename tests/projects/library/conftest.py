import pytest

from projects.models import LibraryBuildup, LibraryMaterial
from tests.editor import Editor


@pytest.fixture
def brick(firm):
    return LibraryMaterial.objects.create(
        firm=firm, name="Ladrillo <b>", per="volume", weight="1800 kgf/m^3", source="Ensayo 12"
    )


@pytest.fixture
def tile(firm):
    return LibraryMaterial.objects.create(firm=firm, name="Teja", per="area", weight="0.5 kN/m^2", source="Ficha")


@pytest.fixture
def editor(signed_in, project):
    return Editor(signed_in, project, "buildups/")


@pytest.fixture
def saved(editor):
    editor.do("to_library", "buildups/typical")
    return LibraryBuildup.objects.get()
