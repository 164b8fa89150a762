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
