"""Integer coefficients for a design. Start at `quantizers.py`."""
