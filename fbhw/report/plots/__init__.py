"""The plots. Start at `bank_views.py`. A view makes a `Chart`, which only `drawing.py` draws."""
