"""Headroom, round-off noise and the width of each word. Start at `widths.py`."""
