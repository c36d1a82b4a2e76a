"""Signals and subbands in files. Start at `reader.py` or `writer.py`; `stream.py` has the types."""
