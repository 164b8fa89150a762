"""What a project has been: its change log, its revisions and their review."""
