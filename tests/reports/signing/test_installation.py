import os
from types import SimpleNamespace

import pytest
from cryptography import x509
from django.core.exceptions import ImproperlyConfigured

from reports.models import Fingerprint
from reports.signing import installation_identity
from reports.signing.installation import stored_identity


@pytest.fixture(autouse=True)
def data_dir(settings, tmp_path):
    settings.SIGNING_IDENTITY = tmp_path / "signing-identity.pem"


def test_it_is_made_on_first_use_and_kept_private(tmp_path):
    assert installation_identity().fingerprint == installation_identity().fingerprint
    (file,) = tmp_path.iterdir()
    assert os.name == "nt" or file.stat().st_mode & 0o777 == 0o600


def test_each_installation_has_its_own(settings, tmp_path_factory):
    first = installation_identity()
    settings.SIGNING_IDENTITY = tmp_path_factory.mktemp("other") / "identity.pem"
    second = installation_identity()
    assert first.name != second.name
    assert first.certificate.public_key() != second.certificate.public_key()


def test_it_only_signs_and_says_that_it_is_not_accredited():
    identity = installation_identity()
    usage = (
        x509.load_der_x509_certificate(identity.certificate.der).extensions.get_extension_for_class(x509.KeyUsage).value
    )
    assert (usage.digital_signature, usage.content_commitment, usage.key_cert_sign) == (True, True, False)
    assert identity.name.startswith("Instalación de Cargas")
    assert "no acreditado" in identity.name


@pytest.mark.both_databases
def test_on_a_shared_database_no_other_identity_signs_or_is_made(db, settings, tmp_path, monkeypatch):
    Fingerprint.objects.create(of=Fingerprint.Of.SIGNING_IDENTITY, digest=installation_identity().fingerprint)
    monkeypatch.setattr("reports.signing.installation.connection", SimpleNamespace(vendor="postgresql"))
    assert installation_identity().is_installation
    settings.SIGNING_IDENTITY = tmp_path / "other.pem"
    with pytest.raises(FileNotFoundError):
        installation_identity()
    stored_identity(may_make=True)
    with pytest.raises(ImproperlyConfigured, match="not the signing identity"):
        installation_identity()
