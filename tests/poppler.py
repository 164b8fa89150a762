"""poppler, as a reader of our PDFs that shares no code with their writer."""

import os
import shutil
import subprocess

from cargas.installation.system import instructions
from tools.prerequisites import POPPLER

VALID = "Signature Validation: Signature is Valid."


def pdfsig(path):
    # Without -nocert it would look for the system's trust store, which a self-signed certificate is not in.
    return _run("pdfsig", "-nocert", path)


def pdftotext(path):
    return _run("pdftotext", "-layout", path, "-")


def pdffonts(path):
    return _run("pdffonts", path)


def assert_validly_signed(path):
    report = pdfsig(path)
    assert report.count(VALID) == report.count("Signature #") > 0, report
    assert "Total document signed" in report, report


def _run(tool, *arguments):
    assert shutil.which(tool), instructions([POPPLER])
    environment = {**os.environ, "LC_ALL": "C.UTF-8"}
    done = subprocess.run([tool, *arguments], env=environment, capture_output=True, timeout=60, check=False)
    return (done.stdout + done.stderr).decode(errors="replace")
