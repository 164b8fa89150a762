"""Scripts for working on Cargas. They are not installed with it."""
