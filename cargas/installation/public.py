"""The address at which people reach the site, and the proxy that stands before an https one."""

import ipaddress
import os
import re
from typing import Any
from urllib.parse import urlsplit

from cargas.terminal import SetupError
from cargas.terminal import gettext as _

_ORIGIN = re.compile(r"(https?)://([a-z0-9](?:[a-z0-9.-]*[a-z0-9])?|\[[0-9a-f:]+\])(?::([0-9]{1,5}))?/?")
_USUAL_PORTS = {"http": 80, "https": 443}


def url() -> str:
    """Spelled as a browser's Origin header spells it, or empty."""
    configured = os.environ.get("CARGAS_PUBLIC_URL", "").strip()
    if not configured:
        return ""
    if match := _ORIGIN.fullmatch(configured.lower()):
        scheme, name, port = match[1], match[2], int(match[3] or _USUAL_PORTS[match[1]])
        if 0 < port <= 65535 and (not name.startswith("[") or _is_address(name[1:-1], version=6)):
            return f"{scheme}://{name}" + ("" if port == _USUAL_PORTS[scheme] else f":{port}")
    message = _("CARGAS_PUBLIC_URL must be an address with no path, such as https://cargas.example.com, not “{value}”.")
    raise SetupError(message.format(value=configured))


def host() -> str:
    name = urlsplit(url()).hostname or ""
    return f"[{name}]" if ":" in name else name


def is_https() -> bool:
    return url().startswith("https:")


def proxy_options(listening_on: str) -> dict[str, Any]:
    """For waitress. With no proxy these headers are the visitor's own, and waitress drops them."""
    if not is_https():
        return {}
    proxy = os.environ.get("CARGAS_PROXY_ADDRESS", "").strip() or ("::1" if ":" in listening_on else "127.0.0.1")
    if proxy != "*" and not _is_address(proxy):
        raise SetupError(_("CARGAS_PROXY_ADDRESS must be an IP address or *, not “{value}”.").format(value=proxy))
    return {
        "trusted_proxy": proxy if proxy == "*" else str(ipaddress.ip_address(proxy)),
        "trusted_proxy_count": 1,
        "trusted_proxy_headers": {"x-forwarded-for", "x-forwarded-proto"},
    }


def debug() -> bool:
    wanted = os.environ.get("CARGAS_DEBUG") == "1"
    if wanted and is_https():
        raise SetupError(_("CARGAS_DEBUG would show the server's insides at a public address. Unset it."))
    return wanted


def _is_address(text: str, version: int | None = None) -> bool:
    try:
        return version in (ipaddress.ip_address(text).version, None)
    except ValueError:
        return False
