"""Drills of faults against real servers: `make faults`."""
