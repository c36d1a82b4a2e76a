"""The sentences and tables of the terminal and of the reports alike. Start at `summary.py`."""
