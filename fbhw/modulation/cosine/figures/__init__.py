"""The figures of merit of a cosine-modulated bank. Start at `transfer.py`."""
