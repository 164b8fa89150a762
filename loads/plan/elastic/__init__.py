"""Sharing a floor out by an elastic analysis. `model` and `reactions` import no SciPy until a floor is solved."""
