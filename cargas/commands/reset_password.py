"""`cargas reset-password`: a way back in for whoever has the server's terminal."""

import argparse

from cargas import start_django
from cargas.terminal import RefusedError, SetupError, write
from cargas.terminal import gettext as _

HELP = "Print a one-time link with which a person chooses a new password."

LOCAL_URL = "http://127.0.0.1:8000"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("email", metavar="EMAIL", help="the email with which they sign in")
    parser.add_argument("--url", help=f"where Cargas is served (default: its public address, or {LOCAL_URL})")


def run(args: argparse.Namespace) -> int:
    start_django()

    from django.conf import settings
    from django.db import DatabaseError

    from projects.firms import passwords
    from projects.firms.models import User

    try:
        user = User.objects.get_by_natural_key(args.email)
        if not user.is_active:
            raise RefusedError(_("{email} was removed. An administrator can restore them.").format(email=user.email))
        link = passwords.new_link(user)
    except (User.DoesNotExist, UnicodeError):
        raise RefusedError(_("No account has the email {email}.").format(email=args.email)) from None
    except DatabaseError as error:
        message = _("Cannot read the accounts: {cause}. Use the same CARGAS_* variables as for cargas serve.")
        raise SetupError(message.format(cause=error)) from error
    message = _("With Cargas running, this link sets the password of {email}. It works once, until {deadline}.")
    write(message.format(email=user.email, deadline=link.deadline))
    write(f"    {(args.url or settings.PUBLIC_URL or LOCAL_URL).rstrip('/')}{link.path}")
    return 0
