"""The parts of `fbhw run`. Start at `job.py`, which passes chunks through the `blocks.py` of each channel."""
