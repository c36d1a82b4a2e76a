"""Signals and subbands in files, streamed. Start at `reader.py` or `writer.py`; `stream.py` has their types."""
