"""The pages of memos."""
