"""Every figure has a decimal point, in either language."""

DECIMAL_SEPARATOR = "."
