"""Links that leave the site, in mail or copied by hand."""

import logging
from dataclasses import dataclass
from datetime import datetime
from threading import Thread

from django.conf import settings
from django.core.mail import EmailMessage
from django.http import HttpRequest
from django.utils import formats, timezone
from django.utils.translation import gettext as _

from projects.firms.models import Invitation, User

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Link:
    path: str
    email: str
    expires: datetime

    @property
    def deadline(self) -> str:
        return formats.date_format(timezone.localtime(self.expires), "DATETIME_FORMAT")


def absolute(request: HttpRequest, path: str) -> str:
    """`path` at the public address or, where none is set, at the one by which this request came."""
    return f"{settings.PUBLIC_URL}{path}" if settings.PUBLIC_URL else request.build_absolute_uri(path)


def anyone_may_ask_by_mail() -> bool:
    """Not if the Host header of whoever asks could choose where the link leads."""
    return bool(settings.MAIL_IS_CONFIGURED and (settings.PUBLIC_URL or "*" not in settings.ALLOWED_HOSTS))


def invitation_mail(request: HttpRequest, invitation: Invitation, link: Link) -> EmailMessage:
    names = {"name": invitation.invited_by.full_name, "firm": invitation.firm.name}
    opening = _("%(name)s invites you to join %(firm)s in Cargas. Create your account here:") % names
    return _mail(request, _("Join %(firm)s in Cargas") % names, opening, link)


def reset_mail(request: HttpRequest, user: User, link: Link) -> EmailMessage:
    opening = _("To choose a new password for %(email)s in Cargas, open this link:") % {"email": user.email}
    return _mail(request, _("A new password for Cargas"), opening, link)


def send(message: EmailMessage) -> bool:
    try:
        return bool(message.send())
    except (OSError, ValueError):
        logger.exception("Could not send mail to %s", message.to[0])
        return False


def send_later(message: EmailMessage) -> None:
    """Waiting for the mail server would tell a visitor which emails have an account."""
    Thread(target=send, args=[message], name="mail").start()


def _mail(request: HttpRequest, subject: str, opening: str, link: Link) -> EmailMessage:
    closing = _("The link works once, until %(deadline)s. If you did not expect this message, ignore it.")
    body = "\n\n".join([opening, absolute(request, link.path), closing % {"deadline": link.deadline}])
    return EmailMessage(" ".join(subject.split()), body, to=[link.email])
