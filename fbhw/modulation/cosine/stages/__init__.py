"""The stages of a cosine-modulated bank's cores. Start at `filter_stages.py`."""
