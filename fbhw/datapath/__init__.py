"""From a prototype's integer coefficients to the stages of a core. Start at `stages.py`."""
