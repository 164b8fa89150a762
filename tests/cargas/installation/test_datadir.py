import pytest

from cargas.installation import datadir
from cargas.terminal import SetupError


def test_the_default_is_the_users_data_folder(monkeypatch, tmp_path):
    monkeypatch.delenv("CARGAS_DATA_DIR")
    monkeypatch.setattr(datadir, "user_data_path", lambda name, appauthor: tmp_path / "share" / name)
    assert datadir.prepare() == tmp_path / "share" / "cargas"
    assert (tmp_path / "share" / "cargas").is_dir()


def test_the_secret_key_is_generated_once_for_each_folder(tmp_path, tmp_path_factory):
    key = datadir.secret_key(tmp_path)
    assert len(key) >= 50
    assert key == datadir.secret_key(tmp_path) != datadir.secret_key(tmp_path_factory.mktemp("other"))


def test_an_emptied_key_file_is_named(tmp_path):
    (tmp_path / "secret-key").touch()
    with pytest.raises(SetupError, match="secret-key"):
        datadir.secret_key(tmp_path)
