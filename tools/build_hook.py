"""Hatch build hook: compile the translations, and put templates/ and static/ inside the wheel."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class AssetsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # By path, because the project is not importable while it is being built.
        runpy.run_path(str(Path(self.root, "tools", "catalogues.py")))["compile_all"]()
        # An editable install reads them from the checkout, where a copy would go stale.
        if version != "editable":
            for folder in ("templates", "static"):
                build_data["force_include"][folder] = f"cargas/{folder}"
