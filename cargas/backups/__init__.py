"""Backups: one archive of the rows and the keys, which either database engine can take in."""
