"""The one-time link that creates an installation's first user and firm."""

from django.contrib.auth.hashers import make_password
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from projects.firms.models import Firm, Role, User


def is_pending() -> bool:
    return not User.objects.exists()


def link_path() -> str:
    return reverse("firms:first_start", args=[_token()])


def is_token(candidate: str) -> bool:
    return constant_time_compare(candidate, _token())


def create_founder(*, full_name: str, firm: str, email: str, password: str) -> User | None:
    """Create the first user and their firm, or return None if somebody else got there first."""
    hashed = make_password(password)
    try:
        with transaction.atomic():
            if not is_pending():
                return None
            return User.objects.create(
                email=email,
                password=hashed,
                full_name=full_name,
                firm=Firm.objects.create(name=firm),
                is_founder=True,
                role=Role.ADMINISTRATOR,
            )
    except IntegrityError:
        # Where transactions overlap, both pass the check above and the one-founder constraint decides.
        return None


def _token() -> str:
    # Derived from the secret key, so the link survives a restart and every process agrees on it.
    return salted_hmac("firms.first_start", "link", algorithm="sha256").hexdigest()[:32]
