"""Changes to a raw project document. Nothing here touches the database or a request."""
