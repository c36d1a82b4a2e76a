"""The HTML reports, and the display of a result in a notebook. Start at `bank.py`."""
