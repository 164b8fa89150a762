"""The parts of `tools.release_fixtures`."""
