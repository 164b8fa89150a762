"""Users, firms, and the one place that decides access."""
