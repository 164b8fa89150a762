"""The pages of a project's history."""
