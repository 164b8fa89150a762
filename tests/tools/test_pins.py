import tomllib

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.processes import ROOT
from tools.pins import pins


def test_pins_follow_dependencies_and_keep_markers():
    lines = pins(["django-htmx; sys_platform == 'win32'"])
    assert {line.split("==")[0] for line in lines} >= {"django-htmx", "django", "sqlparse"}
    assert sum("win32" in line for line in lines) == 1


def test_every_declared_dependency_is_pinned_within_its_range():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = [line for path in ROOT.glob("requirements*.txt") for line in path.read_text().splitlines()]
    pinned = dict(line.split(";")[0].split("==") for line in lines if "==" in line)
    for requirement in map(Requirement, project["dependencies"] + project["optional-dependencies"]["dev"]):
        assert pinned[canonicalize_name(requirement.name)] in requirement.specifier
