"""The pages of people and their firm."""
