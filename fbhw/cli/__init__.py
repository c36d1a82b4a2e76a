"""Argument parsing and printing, a file for each command. Start at `program.py`."""

from fbhw.cli.program import main

__all__ = ["main"]
