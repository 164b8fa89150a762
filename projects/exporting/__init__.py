"""A project as a file, a workbook, or loads for an analysis program."""
