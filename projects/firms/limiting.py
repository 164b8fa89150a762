"""How often one person may call the API, or give a wrong current password. The counts are in the database."""

import math
from collections import Counter
from datetime import datetime, timedelta
from threading import Lock

from django.conf import settings
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.firms.models import Tally, User

MOST_PASSWORD_TRIES, _PASSWORD_PERIOD = 10, timedelta(minutes=15)
# The code of a form's error, whose parameter `seconds` says how long to wait.
TOO_MANY = "too_many"
_API_PERIOD = timedelta(minutes=1)
# However fast a person calls, they cause no more writes than this in a period, and one for each further process.
_MOST_API_WRITES = 40


class TooManyError(Exception):
    """Answered with 429."""

    def __init__(self, seconds: float, cause: str) -> None:
        super().__init__(cause)
        self.seconds, self.cause = max(1, math.ceil(seconds)), cause


def count_password_try(user: User) -> None:
    """Before the password is looked at, so that guesses that are sent together all count. Raises `TooManyError`."""
    tally = Tally.objects.filter(user=user, of=Tally.Of.PASSWORD, until__gt=timezone.now()).first()
    if tally is None or tally.count <= MOST_PASSWORD_TRIES:
        tally = _add(user, Tally.Of.PASSWORD, 1, _PASSWORD_PERIOD)
    if tally.count > MOST_PASSWORD_TRIES:
        seconds = _seconds_to(tally.until)
        cause = _("Too many wrong passwords. Try again in %(minutes)s min.") % {"minutes": math.ceil(seconds / 60)}
        raise TooManyError(seconds, cause)


def forget_password_tries(user: User) -> None:
    Tally.objects.filter(user=user, of=Tally.Of.PASSWORD).delete()


class ApiCalls:
    """One process's. It adds them to the shared count in batches, so that few calls take the write lock."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._uncounted: Counter[int] = Counter()
        self._paused: dict[int, datetime] = {}

    def count(self, user: User) -> None:
        """Raises `TooManyError`."""
        most = settings.API_CALLS_A_MINUTE
        if (until := self._paused.get(user.pk)) is None or until <= timezone.now():
            with self._lock:
                self._uncounted[user.pk] += 1
                if self._uncounted[user.pk] * _MOST_API_WRITES < most:
                    return
                batch = self._uncounted.pop(user.pk)
            if (tally := _add(user, Tally.Of.API, batch, _API_PERIOD)).count <= most:
                return
            until = self._paused[user.pk] = tally.until
        raise TooManyError(_seconds_to(until), _("More than %(most)s calls in a minute.") % {"most": most})


def _add(user: User, of: str, count: int, period: timedelta) -> Tally:
    """A period begins with the first count after the last one ended."""
    with transaction.atomic():
        now = timezone.now()
        tally = Tally.objects.select_for_update().get_or_create({"until": now}, user=user, of=of)[0]
        if tally.until <= now:
            tally.count, tally.until = 0, now + period
        tally.count += count
        tally.save()
    return tally


def _seconds_to(moment: datetime) -> float:
    return (moment - timezone.now()).total_seconds()
