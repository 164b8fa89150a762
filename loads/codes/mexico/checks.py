"""Mexico's checks, in the order that they are offered."""

from loads.checks import entered_checks
from loads.codes.mexico import (
    concentrated,
    hail_checks,
    liquids,
    ponding,
    service,
    settlement,
    shrinkage,
    special,
    temperature,
)
from loads.messages import Notice, Text

_ENTERED = entered_checks(
    wind=Notice("NTC 2023 7.2", Text("The pressures are the engineer's, from NTC-Viento.")),
    earthquake=Notice("NTC 2023 7.1", Text("The forces are the engineer's, from NTC-Sismo. Each acts both ways.")),
)


_TOPICS = (hail_checks, ponding, concentrated, special, liquids, settlement, temperature, shrinkage, service)
CHECKS = (*(kind for topic in _TOPICS for kind in topic.CHECKS), *_ENTERED)
