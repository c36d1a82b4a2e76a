"""Registers, memories, multipliers and the FIFO, which every back end builds on. Start at `registers`."""
