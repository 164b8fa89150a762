"""The plan on screen, where it is edited: drawn in metres, layer by layer, for the page to zoom."""
