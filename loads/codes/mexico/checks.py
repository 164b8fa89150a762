"""Mexico's checks, in the order that they are offered."""

from loads.codes.mexico import (
    concentrated,
    hail_checks,
    lateral,
    liquids,
    ponding,
    service,
    settlement,
    shrinkage,
    special,
    temperature,
)

_TOPICS = (hail_checks, ponding, concentrated, special, liquids, settlement, temperature, shrinkage, service, lateral)
CHECKS = tuple(kind for topic in _TOPICS for kind in topic.CHECKS)
