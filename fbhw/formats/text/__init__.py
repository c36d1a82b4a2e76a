"""Numbers in plain text. Start at `grid.py`; `lists.py` rewrites other layouts for it."""
