"""Projects: their storage, the editor, and what goes in and out."""
