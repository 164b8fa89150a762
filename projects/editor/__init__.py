"""The pages in which a project is edited."""
