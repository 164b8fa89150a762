import json
from argparse import Namespace

import pytest

from cargas.commands.verify import run
from tests import alterations
from tests.alterations import holding, sign, signed, unsigned, updated
from tests.certificates import authority, cer, pem
from tests.documents import one_area
from tests.processes import run_cargas
from tests.slowness import run_out_of_time


def verify(folder, pdf, *options):
    (folder / "memo.pdf").write_bytes(pdf)
    return run_cargas("verify", folder / "memo.pdf", *options, data_dir=folder / "data", CARGAS_LANGUAGE="en")


def test_it_accepts_the_memo_command_s_memo_and_knows_the_installation(tmp_path):
    (tmp_path / "project.json").write_text(json.dumps(one_area()))
    run_cargas("memo", tmp_path / "project.json", "-o", tmp_path / "memo.pdf", data_dir=tmp_path / "data")
    done = run_cargas("verify", tmp_path / "memo.pdf", data_dir=tmp_path / "data")
    assert (done.returncode, done.stderr) == (0, "")
    assert "¿Está íntegro? Sí" in done.stdout
    assert "Solo integridad: no es una firma acreditada." in done.stdout


def test_trust_is_said_apart_and_nothing_is_created(tmp_path):
    (tmp_path / "other.pem").write_bytes(pem(authority("Otra")))
    (tmp_path / "root.cer").write_bytes(cer(authority()))
    alone = verify(tmp_path, signed())
    trusting = verify(tmp_path, signed(), "--trust", tmp_path / "root.cer", "--trust", tmp_path / "other.pem")
    assert alone.returncode == trusting.returncode == 0
    assert "trusted? No" in alone.stdout
    assert "trusted? Yes" in trusting.stdout
    assert not (tmp_path / "data").exists()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: updated(signed(), alterations.paint), "was altered"),
        (lambda: sign(holding(project=one_area(), results={})), "Does it recompute? No"),
        (unsigned, "no digital signature"),
        (lambda: signed()[:-2000], "cut short"),
        (lambda: bytes(41 << 20), "larger than 40 MB"),
        (lambda: b"hola", "not a PDF"),
    ],
)
def test_anything_else_exits_with_1_and_its_cause(tmp_path, make, cause):
    done = verify(tmp_path, make())
    assert (done.returncode, done.stderr) == (1, "")
    assert cause in done.stdout


def test_a_root_that_is_no_certificate_is_refused_by_name(tmp_path):
    done = verify(tmp_path, signed(), "--trust", tmp_path / "memo.pdf")
    assert (done.returncode, done.stdout) == (2, "")
    assert "memo.pdf: The file is not a certificate" in done.stderr


def test_running_out_of_time_has_a_status_of_its_own(tmp_path, monkeypatch):
    (tmp_path / "memo.pdf").write_bytes(signed())
    monkeypatch.setenv("CARGAS_DATA_DIR", str(tmp_path / "data"))
    run_out_of_time(monkeypatch)
    assert run(Namespace(file=str(tmp_path / "memo.pdf"), trust=[])) == 3
