"""A DXF into a plan, and a PDF or a picture into an underlay."""
