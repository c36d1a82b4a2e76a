"""From a spec to its design, plans, schedules, cost and verdict, writing nothing. Start at `evaluate.py`."""
