"""Load patterns, cases and combinations for an analysis program."""
