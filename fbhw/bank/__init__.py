"""A bank in floating point: its prototype, layout, filters, use and costs. Start at `design.py`."""
