"""The optimisation core."""
