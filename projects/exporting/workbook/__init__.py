"""The calculation as a workbook of live formulas."""
