"""The project document, as the engine reads it. docs/format.md describes its JSON."""
