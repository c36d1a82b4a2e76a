"""Recordings of I and Q: SigMF, and bare files such as `.cf32`. Start at `reader.py` or `writer.py`."""
