"""The RFC 3161 timestamp server, if the installation has one."""

import asyncio
import hashlib
import logging
import os
from datetime import timedelta
from typing import Any
from urllib.parse import urlsplit

from asn1crypto import tsp  # type: ignore[import-untyped]
from django.utils import timezone
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from reports.signing.library import TimeStamper, generic_cms

SECONDS = 5
MOST_SKEW = timedelta(minutes=5)

logger = logging.getLogger(__name__)


class TimestampError(InvalidError):
    """No timestamp can be had. Whoever signs decides whether to go on without one."""


def is_configured() -> bool:
    return bool(_setting())


def server_url() -> str:
    """Empty if there is none. Messages leave it out, as it may hold the account's password."""
    url = _setting()
    try:
        parts = urlsplit(url)
        usable = parts.scheme in {"http", "https"} and parts.hostname and parts.port != 0 and " " not in url
    except ValueError:
        usable = False
    if url and not usable:
        raise TimestampError(_("CARGAS_TIMESTAMP_URL must be an address that starts with http:// or https://."))
    return url


def _setting() -> str:
    return os.environ.get("CARGAS_TIMESTAMP_URL", "").strip()


class Server(TimeStamper):
    def __init__(self, url: str) -> None:
        super().__init__(url)

    async def async_request_tsa_response(self, req: tsp.TimeStampReq) -> tsp.TimeStampResp:
        """pyHanko's own refuses a content type with a charset, and a grant with modifications. The token decides."""
        async with (
            asyncio.timeout(SECONDS),
            self._acquire_session() as session,
            session.post(self.url, data=req.dump(), headers=self.request_headers(), raise_for_status=True) as reply,
        ):
            response = tsp.TimeStampResp.load(await reply.read())
        if response["status"]["status"].native == "granted_with_mods":
            response["status"]["status"] = "granted"
        return response

    async def async_timestamp(self, message_digest: bytes, md_algorithm: str) -> Any:
        try:
            token = await super().async_timestamp(message_digest, md_algorithm)
            _check(token["content"], message_digest)
            skew = abs(token["content"]["encap_content_info"]["content"].parsed["gen_time"].native - timezone.now())
        except Exception as error:
            # Whatever another machine answers, it means the same to the person who signs.
            logger.warning("No timestamp from %s: %s", urlsplit(self.url).hostname, type(error.__cause__ or error))
            raise TimestampError(_("The timestamp server gave no valid answer, so nothing was signed.")) from None
        if skew > MOST_SKEW:
            message = _(
                "The timestamp server's clock and this machine's differ by %(minutes)d minutes, so nothing was signed."
            )
            raise TimestampError(message % {"minutes": round(skew / timedelta(minutes=1))})
        return token


def _check(token: Any, digest: bytes) -> None:
    """pyHanko checks only the nonce, and a bad token would stay in the memo for ever."""
    content, signer = token["encap_content_info"]["content"], token["signer_infos"][0]
    own_digest = hashlib.new(signer["digest_algorithm"]["algorithm"].native, bytes(content)).digest()
    certificate = generic_cms.extract_certs_for_validation(token).signer_cert
    intact, valid = generic_cms.validate_sig_integrity(signer, certificate, "tst_info", own_digest)
    if not (intact and valid and content.parsed["message_imprint"]["hashed_message"].native == digest):
        raise ValueError("The token is not a valid one for this signature")
