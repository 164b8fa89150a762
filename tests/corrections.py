"""An earlier release that gave dwellings 150 kgf/m² instead of 200, and the correction that followed."""

from contextlib import contextmanager

import pytest

import loads
from loads.messages import Label
from loads.results.corrections import Correction
from loads.rules import Printed, all_codes

STATEMENT = Label("Las viviendas llevan 200 kgf/m².", "Dwellings take 200 kgf/m².")
REACH = frozenset({"floors", "totals", "members", "foundation", "equilibrium", "seismic_weights"})


def correct(monkeypatch, reaches=REACH, *, applies=True):
    correction = Correction("dwellings", loads.__version__, STATEMENT, reaches, lambda results: applies)
    monkeypatch.setattr("loads.results.corrections.CORRECTIONS", (correction,))


@contextmanager
def earlier_release(live=150):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(loads, "__version__", "1.0.0")
        patch.setitem(vars(all_codes()["pe-e020"].tables.occupancy("dwelling")), "load", Printed(live, live / 100))
        yield
