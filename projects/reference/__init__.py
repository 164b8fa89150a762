"""The codes' tables to look up, and calculators that need no project."""
