"""A bank in floating point: its prototype, filters, costs, model and `figures/`. Start at `design.py`."""
