"""The figures of merit as one smooth function, and Gauss–Newton steps on it. Start at `loss.py`."""
