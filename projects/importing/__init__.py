"""Bringing in spreadsheets, drawings, pictures, project files and memos."""
