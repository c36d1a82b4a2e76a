"""What users read: the HTML reports, the plots, the terminal's summary and a notebook's display.

Start at `bank.py` for a page, or at `bank_views.py` for a plot. A view makes a `chart.Chart`, which is plain
data, and only `drawing.py` imports matplotlib.
"""
