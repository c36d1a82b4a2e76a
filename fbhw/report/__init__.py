"""The HTML reports, and the tables and sentences that the terminal shares. Start at `bank.py`."""
