"""The load plans, the foundation plan and the table of loads, as a DXF drawing."""
