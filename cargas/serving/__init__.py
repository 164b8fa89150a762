"""What stands around every request, and the worker that runs beside the server."""
