"""Running the manual's examples as a reader would."""

import re
import sys

from tests.processes import ROOT, run_cargas


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs" / page).read_text("utf-8"), re.DOTALL)


def printed_by_example(page, folder, **variables):
    """What the page's Python prints, which the page must show too."""
    (folder / "example.py").write_text("\n".join(blocks(page, "python")), "utf-8")
    done = run_cargas(
        "example.py", command=[sys.executable], data_dir=folder, cwd=folder, PYTHONPATH=str(ROOT), **variables
    )
    assert done.returncode == 0, done.stderr
    assert [done.stdout] == blocks(page, "text")
    return done.stdout.splitlines()
