"""A figure of the results, before and after."""

import math
from dataclasses import dataclass

from django.utils.translation import gettext as _

from loads.numbers import factor, figure, given, tabular

# Far above the noise of a change of units, and far below any printed digit.
_TOLERANCE = 1e-7


@dataclass(frozen=True)
class Shift:
    label: str
    unit: str
    # None where there is no such figure. A check's verdict is a bool.
    before: float | None
    after: float | None
    # A coordinate or a period is neither better nor worse when greater.
    is_neutral: bool = False

    @property
    def changed(self) -> bool:
        if self.before is None or self.after is None:
            return self.before is not self.after
        return not math.isclose(self.before, self.after, rel_tol=_TOLERANCE, abs_tol=_TOLERANCE)

    @property
    def increased(self) -> bool:
        """A greater uplift is an increase too, and so is a load that turns round."""
        if self.before is None or self.after is None or isinstance(self.after, bool) or not self.changed:
            return False
        return not self.is_neutral and (abs(self.after) > abs(self.before) or self.after * self.before < 0)

    @property
    def decreased(self) -> bool:
        is_number = self.before is not None and self.after is not None and not isinstance(self.after, bool)
        return is_number and self.changed and not self.increased and not self.is_neutral

    @property
    def now_fails(self) -> bool:
        return self.after is False and self.changed

    @property
    def percent(self) -> str:
        """Of the size. Empty where that would mean nothing."""
        if not (self.before and self.after and self.changed) or self.before * self.after < 0 or self.is_neutral:
            return ""
        share = abs(self.after / self.before - 1) * 100
        return "<0.1\xa0%" if share < 0.05 else f"{'+' if self.increased else '−'}{figure(share, 1)}\xa0%"

    @property
    def printed(self) -> tuple[str, str]:
        """With more digits where the usual ones would hide the change."""
        before, after = (_printed(value, self.unit) for value in (self.before, self.after))
        if before == after and self.changed:
            return figure(self.before or 0), figure(self.after or 0)
        return before, after


def _printed(value: float | None, unit: str) -> str:
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    return "–" if value is None else tabular(given(value, unit)) if value else "0"


def shift(label: str, before: float | None, old_unit: str, after: float | None, unit: str) -> Shift:
    """In the newer unit. The two must measure the same thing."""
    if before is not None and old_unit != unit:
        ratio = factor(old_unit, unit)
        assert ratio is not None
        before *= ratio
    return Shift(label, unit, before, after)
