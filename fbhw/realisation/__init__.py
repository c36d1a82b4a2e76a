"""From a floating-point design to the plans of both cores. Start at `realise.py`."""
