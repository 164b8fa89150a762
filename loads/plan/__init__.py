"""The geometry of a plan: where the areas and members are, and which member takes what."""
