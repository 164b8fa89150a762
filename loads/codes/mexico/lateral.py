"""7.1 and 7.2: wind and earthquake, whose values the engineer enters."""

from loads.codes.shared.entered import entered_checks
from loads.messages import Notice, Text

CHECKS = entered_checks(
    wind=Notice("NTC 2023 7.2", Text("The pressures are the engineer's, from NTC-Viento.")),
    earthquake=Notice("NTC 2023 7.1", Text("The forces are the engineer's, from NTC-Sismo. Each acts both ways.")),
)
