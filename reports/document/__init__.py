"""The parts of the memo, each as what its template needs."""
