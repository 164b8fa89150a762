"""Honduras's checks, in the order that they are offered."""

from loads.codes.honduras import concentrated, guards, lateral, machinery, patterns, roofs, special

_TOPICS = (concentrated, patterns, roofs, special, guards, machinery, lateral)
CHECKS = tuple(kind for topic in _TOPICS for kind in topic.CHECKS)
