"""Taking loads down the members to the foundation."""
