"""The transform between bins and bands, as stages. Start at `stages.py`."""
