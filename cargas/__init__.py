"""The site: settings, URLs and the `cargas` command."""

__version__ = "1.0.0"
