"""7.1 and 7.2: earthquake and wind, whose sizes come from other NTC and are entered."""

from loads.codes.entered import entered_checks
from loads.problems import Notice
from loads.text import Text

CHECKS = entered_checks(
    wind=Notice("NTC 2023 7.2", Text("The pressures are the engineer's, from NTC-Viento.")),
    earthquake=Notice("NTC 2023 7.1", Text("The forces are the engineer's, from NTC-Sismo. Each acts both ways.")),
)
