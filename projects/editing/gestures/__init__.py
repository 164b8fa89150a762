"""What is drawn on the plan, as ordinary edits of the project's document."""
