"""The secret key and the signing identity, which every process on one PostgreSQL database must have alike."""

import logging
import os
import time

from django.conf import settings
from django.db import Error, connection, transaction
from django.utils.crypto import salted_hmac

from cargas import database
from cargas.terminal import SetupError
from cargas.terminal import gettext as _
from reports.models import Fingerprint, SignedFile
from reports.signing import Identity
from reports.signing.installation import stored_identity

logger = logging.getLogger(__name__)


def agree() -> None:
    """For a server that has just migrated. The first one records its secrets, and the rest must match them."""
    if not database.url():
        _check_named_identity()
        return
    with database.reachable(), database.one_at_a_time():
        if recorded := _recorded():
            _compare(recorded)
        else:
            adopt()


def follow() -> None:
    """For a worker, which may start before any server, or before the database itself."""
    if not database.url():
        _check_named_identity()
        return
    told = ""
    while True:
        try:
            if recorded := _recorded():
                break
            cause = "cargas serve has not started on it yet"
        except Error as error:
            cause = str(error)
        connection.close()
        if cause != told:
            logger.warning("The worker is waiting for the database: %s", told := cause)
        time.sleep(1)
    connection.close()
    _compare(recorded)


def adopt() -> None:
    """Make this process's secrets the installation's."""
    # A database that came from a backup may have memos and no record yet. Their identity exists somewhere.
    is_new = not SignedFile.objects.filter(by_installation=True).exists()
    own = _fingerprints(identity(may_make=is_new and not _is_named()))
    with transaction.atomic():
        for of, digest in own.items():
            Fingerprint.objects.update_or_create(of=of, defaults={"digest": digest})
    logger.info("The database now expects this process's secret key and signing identity")


def identity(*, may_make: bool) -> Identity:
    path = settings.SIGNING_IDENTITY
    try:
        return stored_identity(may_make=may_make)
    except OSError as error:
        message = _(
            "Cannot use the signing identity {path}: {cause}. Copy the installation's own there, or name it in "
            "CARGAS_SIGNING_IDENTITY. For a new installation, cargas secrets makes one."
        )
        raise SetupError(message.format(path=path, cause=error.strerror)) from error
    except (ValueError, TypeError) as error:
        message = _("{path} is not a signing identity: a PEM file with a certificate and its unencrypted key.")
        raise SetupError(message.format(path=path)) from error


def may_make_identity() -> bool:
    """A mistyped path, or a machine that was not given the file, must not begin to sign as somebody else."""
    return not (_is_named() or database.url())


def _is_named() -> bool:
    return bool(os.environ.get("CARGAS_SIGNING_IDENTITY"))


def _check_named_identity() -> None:
    if _is_named():
        identity(may_make=False)


def _recorded() -> dict[str, str]:
    if Fingerprint._meta.db_table not in connection.introspection.table_names():
        return {}
    return dict(Fingerprint.objects.values_list("of", "digest"))


def _fingerprints(signer: Identity) -> dict[str, str]:
    return {Fingerprint.Of.SECRET_KEY: _key_fingerprint(), Fingerprint.Of.SIGNING_IDENTITY: signer.fingerprint}


def _key_fingerprint() -> str:
    return salted_hmac("cargas.shared_secrets", "fingerprint", algorithm="sha256").hexdigest()


def _compare(recorded: dict[str, str]) -> None:
    if recorded.get(Fingerprint.Of.SECRET_KEY) != _key_fingerprint():
        message = _("This database is used with another secret key. Give every process the same CARGAS_SECRET_KEY.")
    elif recorded.get(Fingerprint.Of.SIGNING_IDENTITY) != identity(may_make=False).fingerprint:
        message = _(
            "This database is used with another signing identity than {path}. Give every process the same file, "
            "in CARGAS_SIGNING_IDENTITY."
        ).format(path=settings.SIGNING_IDENTITY)
    else:
        return
    raise SetupError(f"{message} {_('To change it on purpose, stop them all and run: cargas secrets --adopt')}")
