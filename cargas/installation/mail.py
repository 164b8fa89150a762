"""The mail server, if the installation has one."""

import os
import re
from dataclasses import dataclass, field
from email.utils import parseaddr

from cargas.installation import public
from cargas.terminal import SetupError
from cargas.terminal import gettext as _

_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}


@dataclass(frozen=True)
class Server:
    host: str = ""
    port: int = 25
    security: str = "none"
    user: str = ""
    password: str = field(default="", repr=False)
    sender: str = "cargas@localhost"


def server() -> Server:
    """With no mail configured, its host is empty."""
    host, port, security, user, sender = (
        os.environ.get(f"CARGAS_MAIL_{name}", "").strip() for name in ("HOST", "PORT", "SECURITY", "USER", "FROM")
    )
    password = os.environ.get("CARGAS_MAIL_PASSWORD", "")
    if not any((host, port, security, user, sender, password)):
        return Server()
    security = security.lower() or "starttls"
    if not re.fullmatch(r"[\w.-]+|[0-9a-fA-F]*:[0-9a-fA-F]*:[0-9a-fA-F:]*", host):
        raise _wrong("CARGAS_MAIL_HOST", host, "smtp.example.com")
    if security not in _USUAL_PORTS:
        raise _wrong("CARGAS_MAIL_SECURITY", security, ", ".join(_USUAL_PORTS))
    if port and not (re.fullmatch(r"[0-9]{1,5}", port) and 0 < int(port) <= 65535):
        raise _wrong("CARGAS_MAIL_PORT", port, "587")
    if not (sender.isprintable() and re.fullmatch(r"[^@\s]+@[^@\s]+", parseaddr(sender)[1])):
        raise _wrong("CARGAS_MAIL_FROM", sender, "Cargas <cargas@example.com>")
    if bool(user) != bool(password):
        raise SetupError(_("Set both CARGAS_MAIL_USER and CARGAS_MAIL_PASSWORD, or neither."))
    # Otherwise whoever asks for a password's reset would choose, by the Host header, where its link leads.
    if not public.url():
        raise SetupError(_("Mail carries links to this site, so it needs CARGAS_PUBLIC_URL too."))
    return Server(host, int(port or _USUAL_PORTS[security]), security, user, password, sender)


def _wrong(name: str, value: str, example: str) -> SetupError:
    message = _("Mail cannot be sent with {name}=“{value}”. Use a value such as: {example}.")
    return SetupError(message.format(name=name, value=value, example=example))
