"""Checks: the clauses that take inputs of their own. A code declares them; forms and the memo follow."""
