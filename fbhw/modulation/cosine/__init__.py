"""The cosine-modulated bank. Start at `bank.py`."""
