"""A verifier that is short of time, whatever the speed of this machine."""

import subprocess


def run_out_of_time(monkeypatch, answers=3):
    """Its process really runs, and only its first answers arrive."""
    run = subprocess.run

    def cut_short(command, **options):
        lines = run(command, **options | {"timeout": None}).stdout.splitlines(keepends=True)
        raise subprocess.TimeoutExpired(command, options["timeout"], b"".join(lines[:answers]))

    monkeypatch.setattr(subprocess, "run", cut_short)
