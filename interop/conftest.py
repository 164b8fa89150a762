import os
import subprocess
from pathlib import Path

import pytest
from django.utils import translation

from cargas.installation.system import instructions
from tests.certificates import PASSWORD, p12, person, rsa_key
from tools.prerequisites import JAVA_SIGNERS, find_jars


@pytest.fixture(autouse=True)
def _in_english():
    with translation.override("en"):
        yield


@pytest.fixture(scope="session")
def sign_outside(tmp_path_factory):
    """Signs as Iván Soto, with "itext" or "pdfbox"."""
    jars = find_jars()
    assert jars, instructions([JAVA_SIGNERS])
    folder = tmp_path_factory.mktemp("java")
    path = os.pathsep.join(map(str, [folder, *jars]))
    subprocess.run(["javac", "-cp", path, "-d", folder, Path(__file__).with_name("Sign.java")], check=True)
    (folder / "own.p12").write_bytes(p12(person("Iván Soto", key=rsa_key())))

    def sign(pdf, program, form="cades", box=()):
        java = ["java", "-XX:TieredStopAtLevel=1", "-Djava.awt.headless=true", "-cp", path]
        command = [*java, "Sign", program, form, folder / "own.p12", PASSWORD, *map(str, box)]
        return subprocess.run(command, input=pdf, stdout=subprocess.PIPE, timeout=300, check=True).stdout

    return sign
