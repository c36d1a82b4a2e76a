"""The search for the cheapest structure and orders. Start at `search.py`."""
