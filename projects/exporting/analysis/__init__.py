"""The files for an analysis program: patterns, cases and combinations, alone or on a loaded model of the plan."""
