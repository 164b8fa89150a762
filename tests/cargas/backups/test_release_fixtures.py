import gzip
import json
import sys
import tempfile

from loads import as_json, calculate, read_document
from tests.cargas.backups.helpers import members
from tests.processes import ROOT
from tests.releases.opening import Site, assert_same_numbers
from tools.releasing.documents import unused_keys


def test_they_are_small_and_name_no_folder_of_this_machine(release):
    files = [each for each in release.folder.rglob("*") if each.is_file()]
    assert sum(each.stat().st_size for each in files) < 1_500_000
    contents = [gzip.decompress(each.read_bytes()) if each.suffix == ".gz" else each.read_bytes() for each in files]
    for content in [*contents, *members(release.backup).values()]:
        assert not [folder for folder in (ROOT, tempfile.gettempdir()) if f"{folder}/".encode() in content]


def test_the_project_files_use_every_key_and_give_their_results(release):
    documents = {each.stem: json.loads(each.read_bytes()) for each in (release.folder / "projects").glob("*.json")}
    assert not unused_keys(list(documents.values()))
    stored = json.loads(release.unpacked("projects/building.results.json.gz"))
    assert_same_numbers(stored, as_json(calculate(read_document(json.dumps(documents["building"]).encode()))))
    del documents["building"]["plan"]["transfers"][0]["to"]
    assert unused_keys(list(documents.values())) == ["loads.document.plan.Transfer.to"]


def test_they_are_never_rewritten(release, tmp_path):
    tool = [sys.executable, "-m", "tools.release_fixtures"]
    assert "never rewritten" in Site(tmp_path).run(release.folder, command=tool, status=1)
