"""The figures of merit of a bank, and their limits. Start at `merit.py`."""

from fbhw.bank.figures.unequal_gains import unequal_gain_aliasing_db

__all__ = ["unequal_gain_aliasing_db"]
