"""The memo: writing it, signing it and verifying it."""
