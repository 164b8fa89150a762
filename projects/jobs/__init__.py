"""Long work, kept out of the server's threads: queued for a worker, or answered by a helper process."""
