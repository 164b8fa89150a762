"""Bolivia's checks, in the order that they are offered."""

from loads.codes.bolivia import accidental, ground

CHECKS = (*accidental.CHECKS, *ground.CHECKS)
