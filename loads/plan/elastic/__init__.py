"""Sharing a floor out by an elastic analysis. Only `model` may be imported at once: the rest needs SciPy."""
