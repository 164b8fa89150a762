"""Verifying a memo: its signatures, its signers and its numbers."""
