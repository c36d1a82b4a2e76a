"""Coefficient files of other tools. Start at `reader.py` or `writer.py`."""
