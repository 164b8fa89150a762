import pytest
from django.utils import translation

from projects.history.places import in_words


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (("members", "D", "levels", "floors", "service"), "Elemento “D” › Piso “floors” › Servicio"),
        (("checks", "K", "results", "L"), "Verificación “K” › Resultado › L"),
        (("totals", "later_key"), "Totales › later_key"),
    ],
)
def test_keys_are_translated_and_names_are_not(path, words):
    with translation.override("es"):
        assert in_words(path) == words


def test_a_reaction_is_named_by_its_support():
    with translation.override("en"):
        words = in_words(("beams", "V", "levels", "1", "reactions", "L", "D"))
    assert words == "Beam “V” › Floor “1” › Reaction on “L” › Dead load"


def test_horizontal_forces_and_spectra_have_words():
    labels = {"envelope/pe-e060": "E.060", "Sismo/curves/spectrum_x": "Spectrum"}
    with translation.override("en"):
        assert in_words(("horizontal", "pe-e060", "shear"), labels) == "E.060 › Shear"
        assert in_words(("checks", "Sismo", "curves", "spectrum_x", "0.4"), labels).endswith("Spectrum › 0.4 s")
        assert in_words(("storey_shears", "P1", "centre")) == "Storey under “P1” › Centre of rigidity"
