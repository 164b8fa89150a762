"""The firm's library of materials and build-ups."""
