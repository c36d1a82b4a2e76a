"""What a device family's multipliers and memories are, and what a core costs on it. Start at `cost.py`."""
