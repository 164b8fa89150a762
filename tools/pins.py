"""Rewrite the requirements files: what pyproject.toml needs, at the versions installed in this environment."""

import tomllib
from collections.abc import Iterable
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tools.catalogues import ROOT

HEADER = "# Written by `make pins` from pyproject.toml.\n"


def pins(declared: Iterable[str]) -> set[str]:
    """A line for each requirement and for all that it needs. One for another platform must be installed here too."""
    pending = [Requirement(line) for line in declared]
    markers = {canonicalize_name(item.name): f"; {item.marker}" for item in pending if item.marker}
    seen: set[tuple[str, str]] = set()
    while pending:
        requirement = pending.pop()
        name = canonicalize_name(requirement.name)
        for extra in ["", *requirement.extras]:
            if (name, extra) not in seen:
                seen.add((name, extra))
                needs = map(Requirement, metadata.requires(name) or [])
                pending += [need for need in needs if not need.marker or need.marker.evaluate({"extra": extra})]
    return {f"{name}=={metadata.version(name)}{markers.get(canonicalize_name(name), '')}\n" for name, _ in seen}


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    runtime = pins(project["dependencies"])
    dev = pins(project["optional-dependencies"]["dev"]) - runtime
    (ROOT / "requirements.txt").write_text("".join([HEADER, *sorted(runtime)]))
    (ROOT / "requirements-dev.txt").write_text("".join([HEADER, "-r requirements.txt\n", *sorted(dev)]))


if __name__ == "__main__":
    main()
