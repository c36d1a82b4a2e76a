"""The parts of `fbhw study`. Start at `grid.py`, which makes its points, and `work.py`, which runs them."""
