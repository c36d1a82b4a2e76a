"""The figures of merit of a bank, and their limits. Start at `merit.py`."""
