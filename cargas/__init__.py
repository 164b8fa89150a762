"""The site: settings, URLs and the `cargas` command."""
