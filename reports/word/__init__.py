"""The memo for Word."""
