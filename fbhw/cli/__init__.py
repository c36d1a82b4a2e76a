"""Argument parsing and printing."""

from fbhw.cli.program import main

__all__ = ["main"]
