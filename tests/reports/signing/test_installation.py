import os

import pytest
from cryptography import x509

from reports.signing import installation_identity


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
    usage = identity.certificate.extensions.get_extension_for_class(x509.KeyUsage).value
    assert (usage.digital_signature, usage.content_commitment, usage.key_cert_sign) == (True, True, False)
    assert identity.name.startswith("Instalación de Cargas")
    assert "no acreditado" in identity.name
