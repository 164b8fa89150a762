"""The firm's projects: finding, starting and putting them away."""
