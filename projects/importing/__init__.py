"""Bringing in spreadsheets, project files and memos."""
